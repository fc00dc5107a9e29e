export { authorize, isGivenToEveryone, refuseUnlessAllowed } from "./authorize";
export { defaultRoles } from "./default-roles";
export { refuseEscalation } from "./escalation";
export { impersonated } from "./impersonation";
export { refuseForeignSigner } from "./signers";
export { bearerOf } from "./tokens/authenticate";
