import type { Field } from "../../fields/field";

/** For a webhook, and for what a policy or its binding matches. */
export function defaultMatching(match: Field): void {
  match.fill({ matchPolicy: "Equivalent", namespaceSelector: {}, objectSelector: {} });
  for (const key of ["rules", "resourceRules", "excludeResourceRules"])
    for (const rule of match.each(key)) rule.fill({ scope: "*" });
}
