import { type DependencyContainer, FakeClock, type KubernetesClient } from "@hookrig/core";
import { unsetHTTPClient, unsetRegistryClient } from "@hookrig/core/internal";
import { InputError, refuseUnknownKeys } from "@hookrig/manifests/internal";

const METHODS = ["getK8sClient", "getClientConfig", "getHTTPClient", "getRegistryClient", "getClock"] as const;

const cure = (method: keyof DependencyContainer) => `Give one with withDependencyContainer({${method}: () => …}).`;

/** A clock that stands still, and clients that reach nothing. */
export function defaultDependencies(): DependencyContainer {
  let clock: FakeClock | undefined;
  return {
    getK8sClient: unsetKubernetesClient,
    getClientConfig: unsetClientConfig,
    getHTTPClient: () => unsetHTTPClient(cure("getHTTPClient")),
    getRegistryClient: (repo) => unsetRegistryClient(repo, cure("getRegistryClient")),
    getClock: () => (clock ??= new FakeClock()),
  };
}

/** A whole container as it is, or a part of one over the defaults. */
export function completeDependencies(given: Partial<DependencyContainer>): DependencyContainer {
  const present = METHODS.filter((method) => given?.[method] !== undefined);
  const areMethods = present.every((method) => typeof given[method] === "function");
  if (areMethods && present.length === METHODS.length) return given as DependencyContainer;
  if (!areMethods || typeof given !== "object" || given === null) {
    throw new InputError("withDependencyContainer: give an object of functions, such as {getClock: () => clock}.");
  }
  // The other keys of a class's instance are its state, not misspelt methods.
  const isInstance = present.some((method) => !Object.hasOwn(given, method));
  if (!isInstance) refuseUnknownKeys(given, METHODS, "withDependencyContainer");
  const bound = present.map((method) => [method, given[method]?.bind(given)]);
  return { ...defaultDependencies(), ...Object.fromEntries(bound) };
}

async function unsetClientConfig(): Promise<never> {
  throw new InputError(`The hook asked for a kubeconfig, but the test has none. ${cure("getClientConfig")}`);
}

function unsetKubernetesClient(): KubernetesClient {
  const refuse = (verb: keyof KubernetesClient) => async (): Promise<never> => {
    throw new InputError(
      `The hook called the Kubernetes API (${verb}), but the test has no Kubernetes client. ${cure("getK8sClient")}`,
    );
  };
  return {
    get: refuse("get"),
    list: refuse("list"),
    create: refuse("create"),
    update: refuse("update"),
    apply: refuse("apply"),
    patch: refuse("patch"),
    delete: refuse("delete"),
    watch: () => ({ [Symbol.asyncIterator]: () => ({ next: refuse("watch") }) }),
  };
}
