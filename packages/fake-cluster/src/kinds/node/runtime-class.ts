import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { nodeLabelDeprecation } from "../shared/field-checks/node-labels";
import { checkLabels } from "../shared/field-checks/selectors";
import { tolerationIdentity } from "../shared/field-checks/taints";
import { duplicateInside } from "../shared/inner-form";
import { checkOverhead } from "../shared/pod-spec/resource-checks";
import { checkTolerations } from "../shared/pod-spec/scheduling-checks";
import type { Strategy } from "../strategy";

function checkDistinctTolerations(tolerations: Field): void {
  // The server reports the faults of a single one with the list's name twice.
  checkTolerations(tolerations.as(`${tolerations.path}.tolerations`));
  const seen = new Set<string>();
  for (const toleration of tolerations.each()) {
    const identity = tolerationIdentity(toleration);
    if (seen.has(identity)) duplicateInside(toleration, "core.Toleration");
    seen.add(identity);
  }
}

export const runtimeClass: Strategy = {
  takesPlainFinalizers: true,
  validate(object) {
    object.at("handler").mustFollow(dnsLabelProblems);
    checkOverhead(object.at("overhead.podFixed").as("overhead"));
    checkLabels(object.at("scheduling.nodeSelector"));
    checkDistinctTolerations(object.at("scheduling.tolerations"));
  },
  validateUpdate: (object, old) => object.immutable(old, "handler"),
  warnings: (object) =>
    object
      .at("scheduling.nodeSelector")
      .keys.flatMap((key) => nodeLabelDeprecation(key) ?? [])
      .map((deprecation) => `scheduling.nodeSelector: ${deprecation}`),
};
