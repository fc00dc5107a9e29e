import type { HTTPClient, KubernetesClient } from "@hookrig/core";
import { kubernetesClientOverFetch } from "@hookrig/kube-client/internal";
import { type Outgoing, request } from "../dependencies/request";
import { keepSecret, redact } from "../process/redact";
import { type Cluster, currentToken } from "./cluster";

export function kubernetesClient(cluster: Cluster): KubernetesClient {
  const authenticated: HTTPClient = async (url, init) => {
    // Core's client gives plain headers and a text body.
    const outgoing = init as Outgoing;
    const token = currentToken(cluster);
    const headers = { ...outgoing.headers, ...(token && { authorization: `Bearer ${token}` }) };
    const response = await request(new URL(String(url)), { ...outgoing, headers }, cluster.tls);
    // A refusal becomes an error's message, and a proxy may echo the request in it.
    return response.ok ? response : new Response(redact(await response.text()), { status: response.status });
  };
  return kubernetesClientOverFetch(authenticated, cluster.server);
}

/** A kubeconfig for the same cluster and user, as JSON. */
export function kubeconfigText(cluster: Cluster): string {
  const { server, tls, tokenFile } = cluster;
  const base64 = (pem: string | undefined) => pem && Buffer.from(pem).toString("base64");
  const endpoint = {
    server,
    "certificate-authority-data": base64(tls.ca),
    "tls-server-name": tls.servername,
    // @kubernetes/client-node speaks plain HTTP only with this.
    "insecure-skip-tls-verify": server.startsWith("http:") || undefined,
  };
  const user = {
    token: currentToken(cluster),
    tokenFile,
    "client-certificate-data": base64(tls.cert),
    "client-key-data": tls.key && keepSecret(Buffer.from(tls.key).toString("base64")),
  };
  const name = "hook";
  return JSON.stringify({
    apiVersion: "v1",
    kind: "Config",
    clusters: [{ name, cluster: endpoint }],
    users: [{ name, user }],
    contexts: [{ name, context: { cluster: name, user: name } }],
    "current-context": name,
  });
}
