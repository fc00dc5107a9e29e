export { admissionChain } from "./chain";
export { warnOfUnaskedDeletion } from "./unasked-deletion";
export { wouldAsk } from "./webhooks/would-ask";
