import type {
  Clock,
  DependencyContainer,
  HTTPClient,
  KubernetesClient,
  RegistryClient,
  RegistryOptions,
} from "@hookrig/core";
import { unsetHTTPClient, unsetRegistryClient } from "@hookrig/core/internal";
import { InputError, isObject } from "@hookrig/manifests/internal";
import { isClock } from "./options";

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
      if (typeof given !== "function") throw new InputError("setHTTPClient takes a function like fetch.");
      http = given;
    },
    setRegistryClient(given) {
      if (typeof given !== "function" && !isObject(given))
        throw new InputError("setRegistryClient takes a client, or a function that gives one for a repository.");
      registry = typeof given === "function" ? given : () => given;
    },
    setClock(given) {
      if (!isClock(given)) throw new InputError("setClock takes a clock, such as new FakeClock(date).");
      time.clock = given;
    },
  };
}
