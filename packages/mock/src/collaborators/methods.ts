import type {
  Clock,
  DependencyContainer,
  KubernetesClient,
  Logger,
  MetricsCollector,
  PatchableValues,
  PatchCollector,
  RegistryClient,
  RegistryImage,
  Snapshots,
} from "@hookrig/core";

// biome-ignore lint/suspicious/noConfusingVoidType: the brackets keep a union from being taken apart.
type IsVoid<T> = [T] extends [void] ? true : false;

type GivesOf<Method> = Method extends (...args: never[]) => infer Result
  ? [Result] extends [Promise<infer Value>]
    ? IsVoid<Value> extends true
      ? "promise of nothing"
      : "promise"
    : IsVoid<Result> extends true
      ? "nothing"
      : "value"
  : never;

/** What each method of `T` gives. A method that is added to `T` and not to its table is a compile error. */
export type Methods<T> = { readonly [Name in keyof T]-?: GivesOf<T[Name]> };

export const VALUES: Methods<PatchableValues> = {
  get: "value",
  getOk: "value",
  getRaw: "value",
  exists: "value",
  arrayCount: "value",
  set: "nothing",
  remove: "nothing",
  getPatches: "value",
};

export const SNAPSHOTS: Methods<Snapshots> = { get: "value" };

export const PATCH_COLLECTOR: Methods<PatchCollector> = {
  create: "nothing",
  createIfNotExists: "nothing",
  createOrUpdate: "nothing",
  delete: "nothing",
  deleteInBackground: "nothing",
  deleteNonCascading: "nothing",
  patchWithJSON: "nothing",
  patchWithMerge: "nothing",
  patchWithJQ: "nothing",
  jsonPatch: "nothing",
  mergePatch: "nothing",
  jqFilter: "nothing",
  operations: "value",
};

export const METRICS_COLLECTOR: Methods<MetricsCollector> = {
  inc: "nothing",
  add: "nothing",
  set: "nothing",
  observe: "nothing",
  expire: "nothing",
};

export const LOGGER: Methods<Logger> = {
  debug: "nothing",
  info: "nothing",
  warn: "nothing",
  error: "nothing",
  with: "value",
  named: "value",
};

export const DEPENDENCY_CONTAINER: Methods<DependencyContainer> = {
  getK8sClient: "value",
  getClientConfig: "promise",
  getHTTPClient: "value",
  getRegistryClient: "value",
  getClock: "value",
};

export const KUBERNETES_CLIENT: Methods<KubernetesClient> = {
  get: "promise",
  list: "promise",
  create: "promise",
  update: "promise",
  apply: "promise",
  patch: "promise",
  delete: "promise of nothing",
  watch: "value",
};

export const REGISTRY_CLIENT: Methods<RegistryClient> = { image: "promise", digest: "promise", listTags: "promise" };

export const REGISTRY_IMAGE: Methods<RegistryImage> = {
  digest: "promise",
  manifest: "promise",
  configFile: "promise",
  layer: "promise",
};

export const CLOCK: Methods<Clock> = { now: "value", sleep: "promise of nothing" };
