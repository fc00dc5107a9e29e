import { deviceClass } from "./device-class";
import { resourceClaim } from "./resource-claim";
import { resourceClaimTemplate } from "./resource-claim-template";
import { resourceSlice } from "./resource-slice";

export const resourceKinds = {
  DeviceClass: () => deviceClass,
  ResourceClaim: () => resourceClaim,
  ResourceClaimTemplate: () => resourceClaimTemplate,
  ResourceSlice: () => resourceSlice,
};
