export { DEFAULT_TIMEOUT_MS, LONGEST_TIMER_MS } from "./options";
export { checkVariable, hookEnvironment } from "./process/environment";
export { MARK_VARIABLE } from "./process/family";
export { withoutCluster } from "./process/no-cluster";
export { type Scratch, withScratch } from "./process/scratch";
export { MAX_OUTPUT_SIZE, startProcess } from "./process/spawn";
export { ownerVariables } from "./run/run-files";
