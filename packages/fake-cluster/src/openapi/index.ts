export { answerOpenAPI } from "./answer";
export type { DescribedResource } from "./resource";
