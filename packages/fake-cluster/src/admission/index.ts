export { admissionChain } from "./chain";
export { wouldAsk } from "./webhooks/would-ask";
