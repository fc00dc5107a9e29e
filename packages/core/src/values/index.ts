export { ValuesCollector } from "./collector";
export { applyJsonPatch, type JsonPatchOptions } from "./json-patch/apply";
export { fromPointer, toPointer } from "./pointer";
export { getPath, valueResult } from "./result";
export { pathSegments } from "./segments";
