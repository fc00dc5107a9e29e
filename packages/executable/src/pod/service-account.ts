import { readFileSync } from "node:fs";
import type { PodAccess } from "@hookrig/core/internal";
import { InputError, type Mounts } from "@hookrig/manifests/internal";
import type { Scratch } from "../process/scratch";
import { localPathOf, lookUp, viewOf } from "./view";

const SERVICE_ACCOUNT = "/var/run/secrets/kubernetes.io/serviceaccount";

/** What a cluster's DNS resolves to the API server. */
export const SERVICE_NAMES = ["", ".default", ".default.svc", ".default.svc.cluster.local"].map(
  (domain) => `kubernetes${domain}`,
);

/** Writes the files that the kubelet gives a Pod, and gives the mounts that show them. */
export function mountServiceAccount(
  { url, certificateAuthority, token, namespace }: PodAccess,
  scratch: Scratch,
): Record<string, string> {
  // No DNS can be set up for the hook, but curl can be told where those names lead.
  const { host, port } = new URL(url);
  const routes = SERVICE_NAMES.flatMap((name) =>
    ["443", port].map((asked) => `connect-to = ${name}:${asked}:${host}\n`),
  );
  scratch.write("home/.curlrc", routes.join(""));
  for (const [name, content] of Object.entries({ token, namespace, "ca.crt": certificateAuthority })) {
    scratch.write(`serviceaccount/${name}`, content);
  }
  return { [SERVICE_ACCOUNT]: `${scratch.root}/serviceaccount` };
}

/** Where client-go works in a Pod, if `mounts` hold its service account. */
export function namespaceOfPod(mounts: Mounts, env: Record<string, string>): string {
  if (env.POD_NAMESPACE) return env.POD_NAMESPACE;
  const path = localPathOf(viewOf(mounts), `${SERVICE_ACCOUNT}/namespace`);
  return (lookUp(path)?.isFile() && readFileSync(path, "utf8").trim()) || "default";
}

/** What the kubelet sets for the Service `default/kubernetes`. */
export function serviceVariables({ url }: PodAccess): Record<string, string> {
  const { host, hostname, port } = new URL(url);
  return {
    KUBERNETES_SERVICE_HOST: hostname,
    KUBERNETES_SERVICE_PORT: port,
    KUBERNETES_SERVICE_PORT_HTTPS: port,
    KUBERNETES_PORT: `tcp://${host}`,
    KUBERNETES_PORT_443_TCP: `tcp://${host}`,
    KUBERNETES_PORT_443_TCP_ADDR: hostname,
    KUBERNETES_PORT_443_TCP_PORT: port,
    KUBERNETES_PORT_443_TCP_PROTO: "tcp",
  };
}

export function refuseMountOverServiceAccount(mounts: Mounts): void {
  const image = [SERVICE_ACCOUNT, SERVICE_ACCOUNT.replace("/var", "")].find((path) => path in mounts);
  if (image === undefined) return;
  throw new InputError(
    `mounts["${image}"]: inCluster fills this folder. Leave one of them out, or mount a single file of it.`,
  );
}
