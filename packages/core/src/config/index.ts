export { bindingName, checkApplicationBindings, checkBatchBindings, checkHookConfig } from "./check-config";
export { NANOSECONDS, parseDuration } from "./duration";
export { LIFECYCLE_BINDINGS, type LifecycleKey } from "./lifecycle-bindings";
export * as shapes from "./shapes";
