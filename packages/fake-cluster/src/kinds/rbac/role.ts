import { checkSelector } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";

export const role: Strategy = {
  validate(object) {
    const selectors = object.at("aggregationRule.clusterRoleSelectors");
    if (object.at("aggregationRule").exists)
      selectors.required("at least one clusterRoleSelector required if aggregationRule is non-nil");
    for (const selector of selectors.each()) checkSelector(selector);
    for (const rule of object.each("rules")) {
      const urls = rule.at("nonResourceURLs");
      rule.at("verbs").required("verbs must contain at least one value");
      if (urls.isEmpty) {
        rule.at("apiGroups").required("resource rules must supply at least one api group");
        rule.at("resources").required("resource rules must supply at least one resource");
      } else if (object.at("kind").text === "Role") urls.invalid("namespaced rules cannot apply to non-resource URLs");
      else if (!rule.at("resources").isEmpty)
        urls.invalid("rules cannot apply to both regular resources and non-resource URLs");
    }
  },
};
