export { matchesConditions } from "./match-conditions";
export { refuseUnreadableParams } from "./param-access";
