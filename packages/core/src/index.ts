export { nopLogger } from "./collectors/logger";
export type {
  FieldSelector,
  HookConfig,
  KubernetesConfig,
  NameSelector,
  NamespaceSelector,
  OrderedConfig,
  ScheduleConfig,
  WatchEventName,
} from "./contracts/config";
export type {
  ApplicationDependencyContainer,
  Clock,
  DependencyContainer,
  HTTPClient,
  RegistryClient,
  RegistryImage,
  RegistryOptions,
} from "./contracts/dependencies";
export type {
  ApplicationHookFunc,
  ApplicationHookInput,
  ApplicationInstance,
  BindingContext,
  HookFunc,
  HookInput,
  SnapshotItem,
} from "./contracts/hook";
export type {
  KubeList,
  KubeObject,
  KubernetesClient,
  LabelSelector,
  ListQuery,
  ObjectMeta,
  ObjectRef,
  OwnerReference,
  PropagationPolicy,
  WatchEvent,
  WatchQuery,
} from "./contracts/kubernetes";
export type { LogFields, Logger } from "./contracts/logger";
export type { MetricLabels, MetricOperation, MetricOptions, MetricsCollector } from "./contracts/metrics";
export type {
  NamespacedPatchCollector,
  PatchCollector,
  PatchOptions,
  RecordedOp,
  RecordedPatch,
} from "./contracts/patches";
export { PatchType } from "./contracts/patches";
export type { Snapshots, StandardSchema } from "./contracts/snapshots";
export type { PatchableValues, ReadableValues, ValueResult, ValuesPatch } from "./contracts/values";
export { FakeClock } from "./fake-clock";
export type { Json, JsonObject } from "./json/types";
export { ApiError, isApiError } from "./kubernetes/index";
export { parseDocuments, type ReadOptions } from "./reading/documents";
export { parseManifests } from "./reading/manifests";
export { valueResult } from "./values/result";
