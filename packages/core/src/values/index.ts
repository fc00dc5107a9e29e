export { ValuesCollector } from "./collector";
export { applyJsonPatch } from "./json-patch/apply";
export { fromPointer, toPointer } from "./pointer";
export { getPath } from "./result";
export { pathSegments } from "./segments";
