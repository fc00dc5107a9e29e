export type { Extension } from "./environment";
export { createKubernetesEnvironment, plainEnvironment } from "./environments";
export { fingerprint } from "./equality";
export type { Expression, Node } from "./expression";
export { AUTHORIZER, authorizerValues, RESOURCE_CHECK } from "./library/authorization";
export { compileProgram, type Outcome, OVER_BUDGET, type Program, runProgram } from "./program";
export { BOOL, DYN, named, OPEN, optionalOf, printType, STRING, type Type } from "./types";
export {
  type AccessQuestion,
  bytes,
  duration,
  Fault,
  fail,
  fromJson,
  fromUnstructured,
  is,
  type List,
  list,
  objectView,
  optional,
  timestamp,
  type Value,
} from "./values";
