export { listsHooks, type PrintedBatch, type PrintedHook, readBatchConfig } from "./batch-config";
export { readBatchHook } from "./batch-hook";
export type { Warn } from "./go-decoders";
export { type LogLine, logLevelOf, readLogLines } from "./log-lines";
export { readMetricsFile } from "./metrics-file";
export { type OperationsFile, readOperationsFile } from "./operations-file";
export { readShellConfig } from "./shell-config";
export { readValuesFile } from "./values-file";
