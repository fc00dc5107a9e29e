import type { Field } from "../../fields/field";
import { checkSelector } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";

export const role: Strategy = {
  validate: checkRole,
  // The server lists each fault of an update twice.
  validateUpdate: checkRole,
};

function checkRole(object: Field): void {
  for (const rule of object.each("rules")) checkRule(rule, object.at("kind").text === "Role");
  if (!object.at("aggregationRule").exists) return;
  const selectors = object.at("aggregationRule.clusterRoleSelectors");
  selectors.required("at least one clusterRoleSelector required if aggregationRule is non-nil");
  for (const selector of selectors.each()) {
    const known = selector.errors.length;
    checkSelector(selector);
    if (selector.errors.length > known) selector.invalid("invalid label selector.", null);
  }
}

function checkRule(rule: Field, isNamespaced: boolean): void {
  const urls = rule.at("nonResourceURLs");
  rule.at("verbs").required("verbs must contain at least one value");
  if (urls.isEmpty) {
    rule.at("apiGroups").required("resource rules must supply at least one api group");
    rule.at("resources").required("resource rules must supply at least one resource");
    return;
  }
  if (isNamespaced) urls.invalid("namespaced rules cannot apply to non-resource URLs");
  if (["apiGroups", "resources", "resourceNames"].some((key) => !rule.at(key).isEmpty)) {
    urls.invalid("rules cannot apply to both regular resources and non-resource URLs");
  }
}
