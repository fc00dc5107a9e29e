export { compileExpression, compileVariable } from "./expressions/compile";
export type { Scope } from "./expressions/types";
export { matchesConditions } from "./match-conditions";
export { refuseUnreadableParams } from "./param-access";
