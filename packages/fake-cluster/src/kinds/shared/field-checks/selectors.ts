import type { LabelSelector } from "@hookrig/kube-client";
import {
  labelMatcher,
  labelSelectorProblems,
  labelValueProblems,
  qualifiedNameProblems,
  subdomainProblems,
} from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { labelErrors } from "./metadata";

export function checkLabels(labels: Field): void {
  const texts = Object.fromEntries(labels.keys.map((key) => [key, labels.key(key).text]));
  for (const error of labelErrors(labels.path, texts)) labels.report(error);
}

/** `takesAnyValue` spares the values of expressions, as the server does where the old object had a bad one. */
export function checkSelector(selector: Field, takesAnyValue = false): void {
  if (!selector.exists) return;
  checkLabels(selector.at("matchLabels"));
  for (const expression of selector.each("matchExpressions")) {
    checkExpression(expression);
    if (!takesAnyValue) checkValues(expression);
  }
}

function checkExpression(expression: Field): void {
  const [operator, values] = [expression.at("operator"), expression.at("values")];
  if (operator.text === "In" || operator.text === "NotIn") {
    values.required("must be specified when `operator` is 'In' or 'NotIn'");
  } else if (operator.text !== "Exists" && operator.text !== "DoesNotExist") {
    operator.invalid("not a valid selector operator");
  } else if (!values.isEmpty) values.forbidden("may not be specified when `operator` is 'Exists' or 'DoesNotExist'");
  expression.at("key").mustFollow(qualifiedNameProblems);
}

function checkValues(expression: Field): void {
  for (const value of expression.each("values")) value.follows(labelValueProblems);
}

/** An absent or malformed selector selects nothing. */
export function selects(selector: Field, labels: Field): boolean {
  const value = selector.value as LabelSelector;
  return labelSelectorProblems(value).length === 0 && labelMatcher(value)(labels.value as Record<string, string>);
}

export function checkNodeSelector(selector: Field, takesAnyValue = false): void {
  if (!selector.exists) return;
  selector.at("nodeSelectorTerms").required("must have at least one node selector term");
  for (const term of selector.each("nodeSelectorTerms")) checkNodeTerm(term, takesAnyValue);
}

export function checkNodeTerm(term: Field, takesAnyValue = false): void {
  for (const expression of term.each("matchExpressions")) {
    if (["Lt", "Gt"].includes(expression.at("operator").text)) checkComparison(expression);
    else checkExpression(expression);
    if (!takesAnyValue) checkValues(expression);
  }
  for (const expression of term.each("matchFields")) checkNodeField(expression);
}

function checkComparison(expression: Field): void {
  if (expression.each("values").length !== 1)
    expression.at("values").missing("must be specified single value when `operator` is 'Lt' or 'Gt'");
  expression.at("key").mustFollow(qualifiedNameProblems);
}

function checkNodeField(expression: Field): void {
  const [key, operator, values] = [expression.at("key"), expression.at("operator"), expression.at("values")];
  if (operator.text !== "In" && operator.text !== "NotIn") operator.invalid("not a valid selector operator");
  else if (values.each().length !== 1)
    values.missing("must be only one value when `operator` is 'In' or 'NotIn' for node field selector");
  if (key.text !== "metadata.name") key.invalid("not a valid field selector key");
  else for (const name of values.each()) name.mustFollow(subdomainProblems);
}

export function hasBadNodeValue(terms: Field[]): boolean {
  return terms
    .flatMap((term) => term.each("matchExpressions"))
    .some((expression) => expression.each("values").some(({ text }) => labelValueProblems(text).length > 0));
}
