import { claimAt } from "./claim-rules";

export const resourceClaimTemplate = claimAt("spec.spec");
