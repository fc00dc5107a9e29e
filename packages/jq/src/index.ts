export { compile, type JqFilter } from "./compile";
export type { JqEngine } from "./engine";
export { JqError } from "./jq-error";
export type { JqRunOptions } from "./run-options";
export type { Json } from "./values/json";
