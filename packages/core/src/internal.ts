export {
  batchSnapshotValues,
  declaredSnapshots,
  isEmptyFilterResult,
  itemValues,
} from "./collectors/declared-snapshots";
export { filterResult } from "./collectors/filter-result";
export { jsonLogger, type LogLevel } from "./collectors/logger";
export { RecordingMetricsCollector } from "./collectors/metrics-collector";
export { inNamespace } from "./collectors/namespaced-patch-collector";
export { RecordingPatchCollector } from "./collectors/patch-collector";
export { readOnly } from "./collectors/read-only-values";
export { readSnapshot } from "./collectors/read-snapshot";
export { copyOperation, type OperationFields, RecordedOperation } from "./collectors/recorded-operation";
export { Lifetime, RunMetrics, RunPatches, RunValues } from "./collectors/run-collectors";
export { unsetHTTPClient, unsetRegistryClient } from "./collectors/unset-dependencies";
export { bindingName, checkApplicationBindings, checkBatchBindings, checkHookConfig } from "./config/check-config";
export { LIFECYCLE_BINDINGS, type LifecycleKey } from "./config/lifecycle-bindings";
export { fieldSelector, labelSelector, nameSelector, namespaceSelector } from "./config/selector-shapes";
export { flag, integer, listOf, oneOf, record, refuse, type Shape, satisfying, text } from "./config/shapes";
export { channelOf, type HookOutput, type RawValuesPatch, RIG_CHANNEL, type RigChannel } from "./port/channel";
export { type HookOrigin, originOf, withOrigin } from "./port/origin";
export { ValuesCollector } from "./values/collector";
export { getPath } from "./values/result";
export { pathSegments } from "./values/segments";
