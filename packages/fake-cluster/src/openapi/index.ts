export { answerOpenAPI } from "./answer";
