export { compileExpression, compileVariable } from "./expressions/compile";
export type { Scope } from "./expressions/types";
