export type {
  ApplicationDependencyContainer,
  ApplicationHookFunc,
  ApplicationHookInput,
  ApplicationInstance,
  BindingContext,
  Clock,
  DependencyContainer,
  HookConfig,
  HookFunc,
  HookInput,
  HTTPClient,
  Json,
  JsonObject,
  KubeList,
  KubeObject,
  KubernetesClient,
  KubernetesConfig,
  Logger,
  MetricOperation,
  MetricsCollector,
  NamespacedPatchCollector,
  PatchableValues,
  PatchCollector,
  PatchOptions,
  ReadableValues,
  RecordedOp,
  RecordedPatch,
  RegistryClient,
  RegistryImage,
  Snapshots,
  StandardSchema,
  ValueResult,
  ValuesPatch,
} from "@hookrig/core";
export { ApiError, FakeClock, isApiError, nopLogger, PatchType, valueResult } from "@hookrig/core";
export { RecordingPatchCollector } from "@hookrig/core/internal";
export { JqError } from "@hookrig/jq";
export { InputBuilder, type LogBuffer, type MetricsRecorder } from "./builder/input-builder";
export { jqRunOnObject, jqRunOnString } from "./jq";
export {
  type Snapshot,
  snapshotFromObject,
  snapshotFromObjects,
  snapshotJSON,
  snapshotYAML,
} from "./snapshots/snapshot";
export { StaticSnapshots } from "./snapshots/static-snapshots";
export { marshalValues, newValues, newValuesFromJSON, newValuesFromYAML } from "./values";
