import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { duplicate } from "../../../fields/errors";
import type { Field } from "../../../fields/field";

export function checkNonNegative(parent: Field, ...keys: string[]): void {
  for (const key of keys) parent.at(key).atLeast(0);
}

export function requireAll(parent: Field, ...keys: string[]): void {
  if (parent.exists) for (const key of keys) parent.at(key).required();
}

function domainPathProblems(text: string): string[] {
  const [, domain] = /^([^/]+)\/./.exec(text) ?? [];
  return domain ? subdomainProblems(domain) : ['must be a domain-prefixed path (such as "acme.io/foo")'];
}

export function requireThat(field: Field, rule: (text: string) => string[]): void {
  if (field.required()) field.follows(rule);
}

/** Whether a check finds fault with a field. Nothing is reported. */
export function fails(field: Field, check: (field: Field) => void): boolean {
  const before = field.errors.length;
  check(field);
  return field.errors.splice(before).length > 0;
}

export const textsOf = (list: Field) => list.each().map(({ text }) => text);

/** The name of a CSI driver, in either case. */
export function checkDriverName(name: Field): void {
  name.required();
  name.atMostBytes(63);
  name.mustFollow((text) => subdomainProblems(text.toLowerCase()));
}

/** A required text such as `acme.io/foo`. The server shows only the part that is wrong. */
export function checkDomainPath(field: Field): void {
  if (!field.required()) return;
  const [, domain, path] = /^([^/]+)\/(.+)$/s.exec(field.text) ?? [];
  if (!domain || !path) {
    field.mustFollow(domainPathProblems);
    return;
  }
  for (const problem of subdomainProblems(domain)) field.invalid(problem, domain);
  if (/[^-\w/.~%!$&'()*+,;=:]/.test(path))
    field.invalid("Invalid path (regex used for validation is '[A-Za-z0-9/\\-._~%!$&'()*+,;=:]+')", path);
}

/** A required name of two labels or more, with or without a final dot. */
export function checkFullDomain(field: Field): void {
  if (!field.required()) return;
  const name = field.text.replace(/\.$/, "");
  const problems = subdomainProblems(name);
  const longLabel = name.split(".").find((label) => label.length > 63);
  if (problems.length > 0) field.invalid(problems.join(","), name);
  else if (!name.includes(".")) field.invalid("should be a domain with at least two segments separated by dots", name);
  else if (longLabel) field.invalid(dnsLabelProblems(longLabel).join(","), longLabel);
}

/** As `unique`, but an empty text counts too. Whether the text is new. */
export function checkDistinct(field: Field, seen: Set<string>): boolean {
  const isNew = !seen.has(field.text);
  if (!isNew) field.report(duplicate(field.path, field.text));
  seen.add(field.text);
  return isNew;
}

/** As `atMostItems`, where the server does not look into a list that is too long. */
export function fitsIn(list: Field, most: number): boolean {
  list.atMostItems(most);
  return !Array.isArray(list.value) || list.value.length <= most;
}
