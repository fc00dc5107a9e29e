export { createKubernetesEnvironment, plainEnvironment } from "./environments";
export { fingerprint } from "./equality";
export type { Expression, Node } from "./expression";
export { compileProgram, type Outcome, OVER_BUDGET, type Program, runProgram } from "./program";
export { DYN, named, OPEN, optionalOf, STRING, type Type } from "./types";
export {
  bytes,
  duration,
  Fault,
  fail,
  fromJson,
  is,
  type List,
  list,
  objectView,
  optional,
  timestamp,
  type Value,
} from "./values";
