import { withNamespace } from "@hookrig/kube-client/internal";
import type { Mounts } from "@hookrig/manifests/internal";
import type { CallOptions } from "../options";
import { hookEnvironment } from "../process/environment";
import type { ClusterAccess } from "../process/no-cluster";
import type { Scratch } from "../process/scratch";
import { mountServiceAccount, namespaceOfPod } from "./service-account";

/** The variables and mounts of one call. It writes the files that they name. */
export function surroundingsOf(
  given: Pick<CallOptions, "env" | "mounts">,
  scratch: Scratch,
  { kubeconfig, pod }: ClusterAccess,
): { env: NodeJS.ProcessEnv; mounts: Mounts } {
  if (!pod) return { env: hookEnvironment(given.env, scratch, { kubeconfig }), mounts: given.mounts };
  const mounts = { ...given.mounts, ...mountServiceAccount(pod, scratch) };
  const cluster = { pod, kubeconfig: withNamespace(kubeconfig, namespaceOfPod(mounts, given.env)) };
  return { env: hookEnvironment(given.env, scratch, cluster), mounts };
}
