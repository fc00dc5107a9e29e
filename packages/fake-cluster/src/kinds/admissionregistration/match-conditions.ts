import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { compileExpression } from "../../admission/policies/expressions/compile";
import type { Field } from "../../fields/field";

const MAX_CONDITIONS = 64;

/** For a webhook and for a policy, whose variables its conditions cannot name. */
export function checkMatchConditions(conditions: Field, hasParams: boolean): void {
  conditions.atMostItems(MAX_CONDITIONS);
  const names = new Set();
  for (const condition of conditions.each()) {
    const [expression, name] = [condition.at("expression"), condition.at("name")];
    const source = expression.text.trim();
    if (source === "") expression.missing();
    else {
      const { problem } = compileExpression(source, "condition", { hasParams });
      if (problem) expression.invalid(problem, source);
    }
    if (name.required()) name.follows(qualifiedNameProblems);
    name.unique(names);
  }
}
