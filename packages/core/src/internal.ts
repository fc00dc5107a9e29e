export { applicationMembers } from "./collectors/application-members";
export {
  declaredSnapshots,
  isEmptyFilterResult,
  itemValues,
} from "./collectors/declared-snapshots";
export { filterResult } from "./collectors/filter-result";
export { jsonLogger, type LogLevel } from "./collectors/logger";
export { RecordingMetricsCollector } from "./collectors/metrics-collector";
export { RecordingPatchCollector } from "./collectors/patch-collector";
export { readOnly } from "./collectors/read-only-values";
export { readSnapshot } from "./collectors/read-snapshot";
export { copyOperation, type OperationFields, RecordedOperation } from "./collectors/recorded-operation";
export { unsetHTTPClient, unsetRegistryClient } from "./collectors/unset-dependencies";
export { bindingName, checkApplicationBindings, checkBatchBindings, checkHookConfig } from "./config/check-config";
export { checkDeployable } from "./config/check-deployable";
export { checkEffective } from "./config/check-effective";
export { checkStartable } from "./config/check-startable";
export {
  GLOBAL_STEPS,
  isGlobalStep,
  isHelmStep,
  LIFECYCLE_BINDINGS,
  type LifecycleKey,
  lifecycleSteps,
} from "./config/lifecycle-bindings";
export { fieldSelector, labelSelector, nameSelector, namespaceSelector } from "./config/selector-shapes";
export {
  flag,
  integer,
  listOf,
  mapOf,
  oneOf,
  record,
  refuse,
  type Shape,
  satisfying,
  someOf,
  text,
} from "./config/shapes";
export { WEBHOOK_SHAPES } from "./config/webhook-shapes";
export type { HookAnswer } from "./contracts/reviews";
export { type AnyHookInput, callHandler } from "./port/call-handler";
export { FakeSleeps } from "./port/fake-sleeps";
export {
  emptyOutput,
  type Hook,
  type HookCall,
  type HookOutcome,
  type HookOutput,
  type HookStyle,
  type OperatorName,
  type Platform,
  type PodAccess,
  type RawValuesPatch,
  type ValuesTarget,
} from "./port/hook";
export { latestSnapshots } from "./port/latest-snapshots";
export { hookOf, pairOf } from "./port/pair";
export { DEFAULT_RUN_LIMIT_MS, LINGER_MS, Supervisor } from "./port/supervisor";
export { ValuesCollector } from "./values/collector";
export { getPath } from "./values/result";
export { pathSegments } from "./values/segments";
