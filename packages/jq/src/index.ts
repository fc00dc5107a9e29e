export { compile, type JqFilter } from "./compile";
export type { JqCompileOptions } from "./compile-options";
export type { GojqVersion } from "./dialect";
export type { JqEngine } from "./engine";
export { JqError } from "./jq-error";
export type { JqRunOptions } from "./run-options";
export type { Json } from "./values/json";
