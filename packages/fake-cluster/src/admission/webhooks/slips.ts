// What the API refuses, or takes though it can match nothing, a fixture may hold.
import type { LabelSelector } from "@hookrig/kube-client";
import { labelSelectorProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkRule } from "../../kinds/admissionregistration/matching";

const LISTS = ["operations", "apiGroups", "apiVersions", "resources"];

/** Each as `path: fault`. */
export function ruleSlips(webhook: Field): string[] {
  const rules = webhook.each("rules");
  if (rules.length === 0) return [`${webhook.at("rules").path}: must list at least one rule`];
  const known = webhook.errors.length;
  for (const rule of rules) {
    checkRule(rule);
    for (const list of LISTS.map((key) => rule.at(key)))
      if (!list.isEmpty && !Array.isArray(list.value)) list.invalid("must be a list");
    for (const group of rule.each("apiGroups"))
      if (/^(core|v1)$|[A-Z/]/.test(group.text))
        group.invalid('must be a group alone, such as "apps", or "" for the core');
    for (const version of rule.each("apiVersions"))
      if (/[A-Z/]/.test(version.text)) version.invalid('must be a version alone, such as "v1"');
    for (const resource of rule.each("resources"))
      if (/[A-Z]/.test(resource.text)) resource.invalid('must be a plural in lower case, such as "configmaps"');
  }
  return webhook.errors.slice(known).map(({ field, message }) => `${field}: ${message}`);
}

export function selectorSlips(webhook: Field): string[] {
  return [webhook.at("namespaceSelector"), webhook.at("objectSelector")]
    .filter(({ isSet }) => isSet)
    .flatMap(({ path, value }) =>
      labelSelectorProblems(value as LabelSelector).map((problem) => `${path}: ${problem}`),
    );
}
