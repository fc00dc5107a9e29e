export { batchSnapshotValues, declaredSnapshots, isEmptyFilterResult } from "./declared-snapshots";
export { jsonLogger, type LogLevel, type LogSink } from "./logger";
export { RecordingMetricsCollector } from "./metrics-collector";
export { inNamespace } from "./namespaced-patch-collector";
export { RecordingPatchCollector } from "./patch-collector";
export { readOnly } from "./read-only-values";
export { readSnapshot } from "./read-snapshot";
export { copyOperation, type OperationFields, RecordedOperation } from "./recorded-operation";
export { unsetHTTPClient, unsetRegistryClient } from "./unset-dependencies";
