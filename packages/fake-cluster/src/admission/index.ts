export { admissionChain } from "./chain";
