import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { duplicate } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { checkDistinct, textsOf } from "../shared/field-checks/basic";
import { nodeLabelDeprecation } from "../shared/field-checks/node-labels";
import type { Strategy } from "../strategy";
import { checkParameters, checkProvisioner, forbidUpdates } from "./class-checks";

function checkTopologyTerm(expressions: Field): void {
  const keys = new Set<string>();
  for (const expression of expressions.each()) {
    const values = new Set<string>();
    expression.at("values").required();
    for (const value of expression.each("values")) checkDistinct(value, values);
    expression.at("key").mustFollow(qualifiedNameProblems);
    checkDistinct(expression.at("key"), keys);
  }
}

/** The same for two terms that differ only in order. */
function meaningOf(expressions: Field): string {
  const byKey = new Map(
    expressions.each().map((one) => [one.at("key").text, [...new Set(textsOf(one.at("values")))].sort()]),
  );
  return [...byKey]
    .map((entry) => JSON.stringify(entry))
    .sort()
    .join();
}

function checkTopologies(object: Field): void {
  // The server takes an empty term for a repeat, even the first.
  const seen = new Set([""]);
  for (const expressions of object.all("allowedTopologies.*.matchLabelExpressions")) {
    checkTopologyTerm(expressions);
    if (seen.has(meaningOf(expressions))) expressions.report(duplicate(expressions.path, ""));
    seen.add(meaningOf(expressions));
  }
}

export const storageClass: Strategy = {
  defaults: (draft) => void draft.fillUnset({ reclaimPolicy: "Delete", volumeBindingMode: "Immediate" }),
  validate(object) {
    checkProvisioner(object.at("provisioner"));
    checkParameters(object.at("parameters"));
    object.at("reclaimPolicy").oneOf("Delete", "Retain");
    object.at("volumeBindingMode").mustBeOneOf("Immediate", "WaitForFirstConsumer");
    checkTopologies(object);
  },
  validateUpdate(object, old) {
    forbidUpdates(object, old, "parameters", "provisioner", "reclaimPolicy");
    object.immutable(old, "volumeBindingMode");
  },
  warnings: (object) =>
    object.all("allowedTopologies.*.matchLabelExpressions.*.key").flatMap(({ path, text }) => {
      const deprecation = nodeLabelDeprecation(text);
      return deprecation ? `${path}: ${deprecation}` : [];
    }),
};
