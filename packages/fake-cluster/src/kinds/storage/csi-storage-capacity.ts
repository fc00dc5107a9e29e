import { subdomainProblems } from "@hookrig/kube-client/internal";
import { checkAmount } from "../shared/field-checks/amounts";
import { nodeLabelDeprecation, nodeTermWarnings } from "../shared/field-checks/node-labels";
import { checkSelector } from "../shared/field-checks/selectors";
import { keepInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";

export const csiStorageCapacity: Strategy = {
  validate(object) {
    checkSelector(object.at("nodeTopology"));
    object.at("storageClassName").mustFollow(subdomainProblems);
    checkAmount(object.at("capacity"));
  },
  validateUpdate(object, old) {
    keepInside(object, old, "nodeTopology", "meta.v1.LabelSelector");
    object.immutable(old, "storageClassName");
  },
  warnings(object) {
    const labels = object.at("nodeTopology.matchLabels");
    const ofLabels = labels.keys.flatMap((key) => {
      const deprecation = nodeLabelDeprecation(key);
      return deprecation ? `${labels.path}.${key}: ${deprecation}` : [];
    });
    return [...nodeTermWarnings(object.at("nodeTopology")), ...ofLabels];
  },
};
