import { compareBytes, didYouMean, getOwn, isObject } from "@hookrig/manifests/internal";
import { badRequest } from "./api-error";
import { type LabelRequirement, parseLabelSelector, requirementProblems } from "./label-requirements";
import type { LabelSelector } from "./types";

type Labels = Record<string, string> | undefined;

const OPERATORS = ["In", "NotIn", "Exists", "DoesNotExist"];

/** What is wrong with a selector as a manifest writes it; nothing if it is sound. */
export function labelSelectorProblems(selector: LabelSelector): string[] {
  const problems = shapeProblems(selector);
  return problems.length > 0 ? problems : requirementsOf(selector).flatMap(requirementProblems);
}

/** Throws a BadRequest on a malformed selector, which must never match everything. */
export function labelMatcher(selector: string | LabelSelector): (labels: Labels) => boolean {
  const requirements = typeof selector === "string" ? parseLabelSelector(selector) : requirementsOf(checked(selector));
  return (labels) => requirements.every((requirement) => meets(requirement, labels));
}

/** The selector as kubectl writes it. */
export function formatLabelSelector(selector: LabelSelector): string {
  const { matchLabels, matchExpressions } = checked(selector);
  const terms = Object.entries(matchLabels ?? {}).map(([key, value]) => ({ key, text: `${key}=${value}` }));
  for (const { key, operator, values } of matchExpressions ?? []) {
    if (!values?.length) terms.push({ key, text: operator === "Exists" ? key : `!${key}` });
    else terms.push({ key, text: `${key} ${operator.toLowerCase()} (${values.toSorted().join(",")})` });
  }
  return terms
    .sort((a, b) => compareBytes(a.key, b.key))
    .map(({ text }) => text)
    .join(",");
}

function checked(selector: LabelSelector): LabelSelector {
  const [problem] = labelSelectorProblems(selector);
  if (problem !== undefined) throw badRequest(`malformed label selector: ${problem}`);
  return selector;
}

function requirementsOf({ matchLabels, matchExpressions }: LabelSelector): LabelRequirement[] {
  return [
    ...Object.entries(matchLabels ?? {}).map(([key, value]) => ({ key, operator: "In" as const, values: [value] })),
    ...(matchExpressions ?? []).map(({ key, operator, values }) => ({ key, operator, values: values ?? [] })),
  ];
}

function meets({ key, operator, values }: LabelRequirement, labels: Labels): boolean {
  const value = labels ? getOwn(labels, key) : undefined;
  if (value === undefined) return operator === "NotIn" || operator === "DoesNotExist";
  if (operator === "In" || operator === "NotIn") return values.includes(value) === (operator === "In");
  if (operator === "Exists" || operator === "DoesNotExist") return operator === "Exists";
  if (!/^[-+]?\d+$/.test(value)) return false;
  const excess = BigInt(value) - BigInt(values[0] ?? 0);
  return operator === ">" ? excess > 0 : excess < 0;
}

function shapeProblems(selector: unknown): string[] {
  if (!isObject(selector)) return ["expected an object with matchLabels or matchExpressions"];
  const problems = unknownKeys(selector, ["matchLabels", "matchExpressions"]);
  const labels = selector.matchLabels ?? {};
  const expressions = selector.matchExpressions ?? [];
  if (!isObject(labels) || Object.values(labels).some((value) => typeof value !== "string")) {
    problems.push("matchLabels must map each key to a string");
  }
  return problems.concat(
    Array.isArray(expressions) ? expressions.flatMap(expressionProblems) : "matchExpressions must be a list",
  );
}

function expressionProblems(expression: unknown): string[] {
  if (!isObject(expression) || typeof expression.key !== "string") return ["each of matchExpressions needs a key"];
  const { key, operator } = expression;
  const values = expression.values ?? [];
  if (typeof operator !== "string" || !OPERATORS.includes(operator)) {
    return [`the operator of ${key} is ${JSON.stringify(operator)}, but must be one of ${OPERATORS.join(", ")}`];
  }
  if (!Array.isArray(values) || values.some((value) => typeof value !== "string")) {
    return [`the values of ${key} must be a list of strings`];
  }
  const problems = unknownKeys(expression, ["key", "operator", "values"]);
  if (operator.endsWith("In") === values.length > 0) return problems;
  return [...problems, `${operator} on ${key} ${values.length > 0 ? "takes no values" : "needs at least one value"}`];
}

function unknownKeys(object: object, known: string[]): string[] {
  return Object.keys(object)
    .filter((key) => !known.includes(key))
    .map(
      (key) => `unknown key ${JSON.stringify(key)}.${didYouMean(key, known) || ` The keys are ${known.join(", ")}.`}`,
    );
}
