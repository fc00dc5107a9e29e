import { claimAt } from "./claim-rules";

export const resourceClaim = claimAt("spec");
