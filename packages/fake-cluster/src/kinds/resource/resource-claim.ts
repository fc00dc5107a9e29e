import type { Field } from "../../fields/field";
import { dropFeature } from "../shared/gates";
import { keepInside } from "../shared/inner-form";
import { type Strategy, USER_METADATA } from "../strategy";
import { checkAdminAccess } from "./admin-access";
import { adminAccessFlag, capacityPaths, checkDevices, defaultDevices } from "./claim-spec";
import { checkClaimStatus, dropFreedDevices } from "./claim-status";

const RESULTS = "status.allocation.devices.results.*";

const grantedAdminAccess = (claim: Field) => claim.all(`${RESULTS}.adminAccess`).find(({ isTrue }) => isTrue);

export const resourceClaim: Strategy = {
  statusIgnores: USER_METADATA,
  defaults(draft) {
    defaultDevices(draft.at("spec.devices"));
    for (const toleration of draft.all(`${RESULTS}.tolerations.*`)) toleration.fill({ operator: "Equal" });
  },
  dropGated(draft, old) {
    const binding = [`${RESULTS}.bindingConditions`, `${RESULTS}.bindingFailureConditions`];
    dropFeature(draft, old, "status.allocation.allocationTimestamp", ...binding);
    const shares = [`${RESULTS}.shareID`, `${RESULTS}.consumedCapacity`, "status.devices.*.shareID"];
    dropFeature(draft, old, ...capacityPaths("spec.devices"), ...shares);
  },
  onStatusUpdate: dropFreedDevices,
  validate(object, cluster, old) {
    if (!old) checkAdminAccess(object, adminAccessFlag(object.at("spec.devices")), cluster);
    checkDevices(object.at("spec.devices"));
  },
  validateUpdate: (object, old) => keepInside(object, old, "spec", "resource.ResourceClaimSpec"),
  validateStatus(object, old, cluster) {
    if (!grantedAdminAccess(old)) checkAdminAccess(object, grantedAdminAccess(object), cluster);
    checkClaimStatus(object, old);
  },
};
