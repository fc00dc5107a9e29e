export { formatBatchHook } from "./batch-hook";
export { formatOutputFiles } from "./output-files";
