import type { Field } from "../../fields/field";
import { annotationErrors } from "../shared/field-checks/metadata";
import { checkLabels } from "../shared/field-checks/selectors";
import { dropFeature } from "../shared/gates";
import { keepInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";
import { checkAdminAccess } from "./admin-access";
import { adminAccessFlag, capacityPaths, checkDevices, defaultDevices } from "./claim-spec";

const DEVICES = "spec.spec.devices";

function checkClaimMetadata(metadata: Field): void {
  const { path, value } = metadata.at("annotations");
  for (const error of annotationErrors(path, value as Record<string, string> | undefined)) metadata.report(error);
  checkLabels(metadata.at("labels"));
  for (const [key, member] of metadata.members()) {
    // The server makes the path from the name of the Go field.
    if (key !== "labels" && key !== "annotations")
      member.as(member.path.replace(/uid$/, "uID")).forbidden("cannot be set");
  }
}

export const resourceClaimTemplate: Strategy = {
  defaults: (draft) => defaultDevices(draft.at(DEVICES)),
  dropGated: (draft, old) => dropFeature(draft, old, ...capacityPaths(DEVICES)),
  validate(object, cluster, old) {
    if (!old) checkAdminAccess(object, adminAccessFlag(object.at(DEVICES)), cluster);
    checkClaimMetadata(object.at("spec.metadata"));
    checkDevices(object.at(DEVICES));
  },
  validateUpdate: (object, old) => keepInside(object, old, "spec", "resource.ResourceClaimTemplateSpec"),
};
