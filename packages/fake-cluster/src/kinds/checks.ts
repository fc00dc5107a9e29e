import { isIP } from "node:net";
import type { LabelSelector } from "@hookrig/core";
import { labelMatcher, labelSelectorProblems, labelValueProblems, qualifiedNameProblems } from "@hookrig/core/internal";
import { compareQuantities, parseQuantity } from "@hookrig/openapi-defaults/internal";
import type { Field } from "./field";

// Checks that several kinds share.

export const PROTOCOLS = ["SCTP", "TCP", "UDP"];

export function checkLabels(labels: Field): void {
  for (const key of labels.keys) {
    const { text } = labels.key(key);
    for (const problem of qualifiedNameProblems(key)) labels.invalid(problem, key);
    for (const problem of labelValueProblems(text)) labels.invalid(problem, text);
  }
}

export function checkSelector(selector: Field): void {
  checkLabels(selector.at("matchLabels"));
  for (const expression of selector.each("matchExpressions")) {
    const [operator, values] = [expression.at("operator"), expression.at("values")];
    if (operator.text === "In" || operator.text === "NotIn") {
      values.required("must be specified when `operator` is 'In' or 'NotIn'");
    } else if (operator.text !== "Exists" && operator.text !== "DoesNotExist") {
      operator.invalid("not a valid selector operator");
    } else if (!values.isEmpty) values.forbidden("may not be specified when `operator` is 'Exists' or 'DoesNotExist'");
    expression.at("key").follows(qualifiedNameProblems);
    for (const value of values.each()) value.follows(labelValueProblems);
  }
}

/** An absent or malformed selector selects nothing. */
export function selects(selector: Field, labels: Field): boolean {
  const value = selector.value as LabelSelector;
  return labelSelectorProblems(value).length === 0 && labelMatcher(value)(labels.value as Record<string, string>);
}

/** A port's number or name. */
export function checkPort(port: Field): void {
  port.between(1, 65535);
  port.follows(portNameProblems);
}

export function portNameProblems(name: string): string[] {
  const faults: [boolean, string][] = [
    [name.length > 15, "must be no more than 15 characters"],
    [/[^-a-z0-9]/.test(name), "must contain only alpha-numeric characters (a-z, 0-9), and hyphens (-)"],
    [!/[a-z]/.test(name), "must contain at least one letter (a-z)"],
    [name.includes("--"), "must not contain consecutive hyphens"],
    [/^-|-$/.test(name), "must not begin or end with a hyphen"],
  ];
  return faults.filter(([isThere]) => isThere).map(([, problem]) => problem);
}

export function ipProblems(address: string): string[] {
  return isIP(address) ? [] : ["must be a valid IP address, (e.g. 10.9.8.7 or 2001:db8::ffff)"];
}

export function cidrProblems(range: string): string[] {
  const [, address = "", bits] = /^([^/]*)\/(\d+)$/.exec(range) ?? [];
  const isSound = isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
  return isSound ? [] : ["must be a valid CIDR value, (e.g. 10.9.8.0/24 or 2001:db8::/64)"];
}

/** Negative if the first quantity is the smaller; 0 also where either is absent. */
export function compareAmounts(a: Field, b: Field | 0): number {
  const [x, y] = [a.value, b === 0 ? 0 : b.value].map((value) =>
    value === undefined ? undefined : parseQuantity(String(value)),
  );
  return x && y ? compareQuantities(x, y) : 0;
}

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

export function checkNonNegative(parent: Field, ...keys: string[]): void {
  for (const key of keys) parent.at(key).atLeast(0);
}

export function requireAll(parent: Field, ...keys: string[]): void {
  if (parent.exists) for (const key of keys) parent.at(key).required();
}
