import { resourceClaim } from "./resource-claim";
import { resourceClaimTemplate } from "./resource-claim-template";

export const resourceKinds = {
  ResourceClaim: resourceClaim,
  ResourceClaimTemplate: resourceClaimTemplate,
};
