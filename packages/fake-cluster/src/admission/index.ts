export { admissionChain } from "./chain";
export { warnOfUnaskedDeletion } from "./unasked-deletion";
export { unmadeWrite } from "./unmade-write";
export { wouldAsk } from "./webhooks/would-ask";
