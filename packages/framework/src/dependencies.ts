import type {
  Clock,
  DependencyContainer,
  HTTPClient,
  KubernetesClient,
  RegistryClient,
  RegistryOptions,
} from "@hookrig/core";
import { unsetHTTPClient, unsetRegistryClient } from "@hookrig/core/internal";

type RegistryFactory = (repo: string, options?: RegistryOptions) => RegistryClient;

/** The handler's `input.dc`, with setters for a test. */
export interface RigDependencyContainer extends DependencyContainer {
  setHTTPClient(client: HTTPClient): void;
  /** One client for every repository, or a function that gives each its own. */
  setRegistryClient(client: RegistryClient | RegistryFactory): void;
  /** The cluster and jq's `now` follow it too. */
  setClock(clock: Clock): void;
}

interface Sources {
  time: { clock: Clock };
  client(): KubernetesClient;
  kubeconfig(): Promise<string>;
}

const cure = (setter: string) => `Give one with dependencyContainer().${setter}(…) before the run.`;

export function rigDependencies({ time, client, kubeconfig }: Sources): RigDependencyContainer {
  let http = unsetHTTPClient(cure("setHTTPClient"));
  let registry: RegistryFactory = (repo) => unsetRegistryClient(repo, cure("setRegistryClient"));
  return {
    getK8sClient: client,
    getClientConfig: kubeconfig,
    getHTTPClient: () => http,
    getRegistryClient: (repo, options) => registry(repo, options),
    getClock: () => time.clock,
    setHTTPClient(given) {
      http = given;
    },
    setRegistryClient(given) {
      registry = typeof given === "function" ? given : () => given;
    },
    setClock(given) {
      time.clock = given;
    },
  };
}
