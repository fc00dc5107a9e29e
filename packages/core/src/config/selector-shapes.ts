import { labelSelectorProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { listOf, mapOf, nonEmptyText, oneOf, record, refuse, text } from "./shapes";

function refuseEmpty(selector: JsonObject, path: string): void {
  if (Object.keys(selector).length === 0) refuse(path, "is empty. To select everything, leave it out.");
}

export const nameSelector = record({ matchNames: listOf(text) }, ["matchNames"]);

const labelExpression = record(
  { key: nonEmptyText, operator: oneOf("In", "NotIn", "Exists", "DoesNotExist"), values: listOf(text) },
  ["key", "operator"],
);

export const labelSelector = record(
  { matchLabels: mapOf(text), matchExpressions: listOf(labelExpression) },
  [],
  (selector, path) => {
    refuseEmpty(selector, path);
    const problems = labelSelectorProblems(selector);
    if (problems.length > 0) refuse(path, problems.join("; "));
  },
);

const fieldExpression = record(
  { field: nonEmptyText, operator: oneOf("=", "==", "Equals", "!=", "NotEquals"), value: text },
  ["field", "operator", "value"],
);

export const fieldSelector = record({ matchExpressions: listOf(fieldExpression) }, ["matchExpressions"]);

export const namespaceSelector = record({ nameSelector, labelSelector }, [], refuseEmpty);
