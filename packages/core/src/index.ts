export type {
  AdmissionRequest,
  AdmissionResponse,
  AdmissionReview,
  Clock,
  ConversionRequest,
  ConversionResponse,
  ConversionReview,
  HTTPClient,
  KubeList,
  KubernetesClient,
  LabelSelector,
  ListQuery,
  ObjectRef,
  PropagationPolicy,
  Review,
  ReviewAnswer,
  WatchEvent,
  WatchQuery,
} from "@hookrig/kube-client";
export { ApiError, FakeClock, isApiError } from "@hookrig/kube-client";
export type { Json, JsonObject, KubeObject, ObjectMeta, OwnerReference } from "@hookrig/manifests";
export { parseDocuments, parseManifests, type ReadOptions } from "@hookrig/manifests";
export { nopLogger } from "./collectors/logger";
export type {
  AdmissionConfig,
  ConversionConfig,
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
  DependencyContainer,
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
export { valueResult } from "./values/result";
