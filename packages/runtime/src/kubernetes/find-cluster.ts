import { delimiter, join } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import { type Cluster, readText } from "./cluster";
import { clusterOfKubeconfig } from "./kubeconfig";

const SERVICE_ACCOUNT = "/var/run/secrets/kubernetes.io/serviceaccount";

/** `KUBECONFIG`, or else the Pod's service account. Never `~/.kube/config`: a trial run must not reach a real cluster. */
export function findCluster(env: NodeJS.ProcessEnv, serviceAccount = SERVICE_ACCOUNT): Cluster {
  if (env.KUBECONFIG) return clusterOfKubeconfig(env.KUBECONFIG.split(delimiter));
  const { KUBERNETES_SERVICE_HOST: host, KUBERNETES_SERVICE_PORT: port } = env;
  if (!host || !port) {
    throw new InputError(
      "no cluster is configured. Set KUBECONFIG, or run in a Pod, where KUBERNETES_SERVICE_HOST and KUBERNETES_SERVICE_PORT are set.",
    );
  }
  return {
    server: `https://${host.includes(":") ? `[${host}]` : host}:${port}`,
    tls: { ca: readText(join(serviceAccount, "ca.crt")) },
    tokenFile: join(serviceAccount, "token"),
  };
}
