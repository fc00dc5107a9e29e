import { pathSegmentProblems } from "@hookrig/kube-client/internal";
import { duplicate } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { oneOfIfSet } from "../shared/field-checks/pointers";
import { checkSelector } from "../shared/field-checks/selectors";

/** For a webhook, and for what a policy or its binding matches. */
export function defaultMatching(match: Field): void {
  match.fillUnset({ matchPolicy: "Equivalent", namespaceSelector: {}, objectSelector: {} });
  for (const key of ["rules", "resourceRules", "excludeResourceRules"])
    for (const rule of match.each(key)) rule.fillUnset({ scope: "*" });
}

export function checkMatchResources(match: Field): void {
  oneOfIfSet(match.at("matchPolicy"), "Equivalent", "Exact");
  checkSelector(match.at("namespaceSelector"));
  checkSelector(match.at("objectSelector"));
  for (const rule of [...match.each("resourceRules"), ...match.each("excludeResourceRules")]) {
    const seen = new Set<string>();
    for (const name of rule.each("resourceNames")) {
      name.follows(pathSegmentProblems);
      if (seen.has(name.text)) name.report(duplicate(name.path, name.text));
      seen.add(name.text);
    }
    checkRule(rule);
  }
}

export function checkRule(rule: Field): void {
  checkWildcardList(rule.at("operations"), "operations");
  for (const operation of rule.each("operations")) operation.mustBeOneOf("*", "CONNECT", "CREATE", "DELETE", "UPDATE");
  checkWildcardList(rule.at("apiGroups"), "API groups");
  checkWildcardList(rule.at("apiVersions"), "API versions");
  for (const version of rule.each("apiVersions")) version.required();
  checkResources(rule.at("resources"));
  oneOfIfSet(rule.at("scope"), "*", "Cluster", "Namespaced");
}

function checkWildcardList(list: Field, items: string): void {
  list.required();
  const all = list.each();
  if (all.length > 1 && all.some(({ text }) => text === "*"))
    list.invalid(`if '*' is present, must not specify other ${items}`);
}

function checkResources(resources: Field): void {
  resources.required();
  const earlier = new Set<string>();
  for (const resource of resources.each()) {
    if (!resource.required()) continue;
    const [, whole, part] = /^([^/]*)\/(.*)$/s.exec(resource.text) ?? [];
    for (const wildcard of whole === undefined ? [] : [`${whole}/*`, `*/${part}`])
      if (earlier.has(wildcard)) resource.invalid(`if '${wildcard}' is present, must not specify ${resource.text}`);
    earlier.add(resource.text);
  }
  if (earlier.has("*/*") && resources.each().length > 1)
    resources.invalid("if '*/*' is present, must not specify other resources");
  // The server looks only at the last of the plain resources, so ["pods", "*"] passes.
  const lastPlain = resources.each().findLast(({ text }) => text !== "" && !text.includes("/"));
  if (earlier.has("*") && lastPlain?.text !== "*")
    resources.invalid("if '*' is present, must not specify other resources without subresources");
}
