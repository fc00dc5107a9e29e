import type { DependencyContainer, KubernetesClient } from "@hookrig/core";
import { kubeconfigText, kubernetesClient } from "../kubernetes/client";
import { findCluster } from "../kubernetes/find-cluster";
import { registryClient } from "../registry/client";
import { realClock } from "./clock";

/** No part reads a file or loads a module until it is asked for. */
export function realDependencies(): DependencyContainer {
  let client: KubernetesClient | undefined;
  return {
    getK8sClient() {
      client ??= kubernetesClient(findCluster(process.env));
      return client;
    },
    getClientConfig: async () => kubeconfigText(findCluster(process.env)),
    getHTTPClient: () => fetch,
    getRegistryClient: registryClient,
    getClock: () => realClock,
  };
}
