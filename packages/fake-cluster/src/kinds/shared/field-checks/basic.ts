import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";

/** A count, or a percentage of one. */
export function checkShare(share: Field): void {
  share.atLeast(0);
  share.follows((text) =>
    /^\d+%$/.test(text)
      ? []
      : [
          "a valid percent string must be a numeric string followed by an ending '%' (e.g. '1%',  or '93%', regex used for validation is '[0-9]+%')",
        ],
  );
}

/** A share that cannot be more than all. */
export function checkPart(share: Field): void {
  checkShare(share);
  if (/^\d+%$/.test(share.text) && Number.parseInt(share.text, 10) > 100)
    share.invalid("must not be greater than 100%");
}

export function checkNonNegative(parent: Field, ...keys: string[]): void {
  for (const key of keys) parent.at(key).atLeast(0);
}

export function requireAll(parent: Field, ...keys: string[]): void {
  if (parent.exists) for (const key of keys) parent.at(key).required();
}

export function domainPathProblems(text: string): string[] {
  const [, domain] = /^([^/]+)\/./.exec(text) ?? [];
  return domain ? subdomainProblems(domain) : ['must be a domain-prefixed path (such as "acme.io/foo")'];
}
