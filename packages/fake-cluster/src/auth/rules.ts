import type { KubeObject } from "@hookrig/manifests";
import { memoizeByObject, once, quote } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import type { Question } from "./question";

/** A PolicyRule, in which an absent list is an empty one. */
export type Rule = Record<"verbs" | "apiGroups" | "resources" | "resourceNames" | "nonResourceURLs", string[]>;

export function textsAt(field: Field, key: string): string[] {
  return field.each(key).map(({ text }) => text);
}

export function readRules(role: KubeObject): Rule[] {
  return Field.of(role)
    .each("rules")
    .map((rule) => ({
      verbs: textsAt(rule, "verbs"),
      apiGroups: textsAt(rule, "apiGroups"),
      resources: textsAt(rule, "resources"),
      resourceNames: textsAt(rule, "resourceNames"),
      nonResourceURLs: textsAt(rule, "nonResourceURLs"),
    }));
}

const remembered = once(() => memoizeByObject(readRules));

/** For a stored or default role, which never changes. */
export function rulesIn(role: KubeObject): readonly Rule[] {
  return remembered()(role);
}

export function allows(rule: Rule, question: Question): boolean {
  if (!admits(rule.verbs, question.verb)) return false;
  if ("path" in question) return rule.nonResourceURLs.some((url) => matchesUrl(url, question.path));
  const { group, resource, subresource, name } = question;
  const spellings = subresource === "" ? [resource] : [`${resource}/${subresource}`, `*/${subresource}`];
  return (
    admits(rule.apiGroups, group) &&
    spellings.some((spelling) => admits(rule.resources, spelling)) &&
    (rule.resourceNames.length === 0 || rule.resourceNames.includes(name))
  );
}

function admits(list: readonly string[], value: string): boolean {
  return list.includes(value) || list.includes("*");
}

function matchesUrl(pattern: string, path: string): boolean {
  let end = pattern.length;
  while (pattern[end - 1] === "*") end--;
  return end === pattern.length ? path === pattern : path.startsWith(pattern.slice(0, end));
}

/** As Go prints a list of texts with %q. */
export function quoteList(texts: readonly string[]): string {
  return `[${texts.map(quote).join(" ")}]`;
}
