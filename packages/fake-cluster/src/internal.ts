export type { Purpose, Question } from "./auth/question";
export { type Backdoor, backdoor, type StoreChange } from "./backdoor";
export type { Resource } from "./registry/resource";
