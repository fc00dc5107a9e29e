import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";

function domainPathProblems(text: string): string[] {
  const [, domain] = /^([^/]+)\/./.exec(text) ?? [];
  return domain ? subdomainProblems(domain) : ['must be a domain-prefixed path (such as "acme.io/foo")'];
}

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
