import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { compileExpression, compileVariable } from "../../admission/policies/expressions/compile";
import type { Scope } from "../../admission/policies/expressions/types";
import { duplicate } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { oneOfIfSet } from "../shared/field-checks/pointers";

const MAX_ANNOTATIONS = 20;
const MAX_ANNOTATION_EXPRESSION_BYTES = 5 * 1024;
const RESERVED_WORD =
  /^(true|false|null|in|as|break|const|continue|else|for|function|if|import|let|loop|package|namespace|return|var|void|while)$/;

const isBlank = ({ text }: Field) => text.trim() === "";

function reportProblem(expression: Field, { problem }: { problem?: string | undefined }): void {
  if (problem) expression.invalid(problem);
}

/** The variables, validations and audit annotations of a policy. */
export function checkPolicyExpressions(spec: Field, policyName: string): void {
  const variables = spec.each("variables");
  const scope: Scope = {
    hasParams: spec.at("paramKind").exists,
    variables: variables.length > 0 ? new Map() : undefined,
  };
  for (const variable of variables) checkVariable(variable, scope);
  const lists = [spec.at("validations"), spec.at("auditAnnotations")];
  if (lists.every(({ isEmpty }) => isEmpty))
    for (const list of lists) list.missing("validations or auditAnnotations must contain at least one item");
  for (const validation of spec.each("validations")) checkValidation(validation, scope);
  checkAnnotations(spec.at("auditAnnotations"), policyName, scope);
}

function checkVariable(variable: Field, scope: Scope): void {
  const [name, expression] = [variable.at("name"), variable.at("expression")];
  if (isBlank(name)) name.missing("name is not specified");
  else if (!/^[_a-z]\w*$/i.test(name.text) || RESERVED_WORD.test(name.text))
    name.invalid("must be a valid CEL identifier");
  if (isBlank(expression)) expression.missing("expression is not specified");
  else reportProblem(expression, compileVariable(name.text, expression.text, scope));
}

function checkValidation(validation: Field, scope: Scope): void {
  const [expression, wording] = [validation.at("expression"), validation.at("messageExpression")];
  const message = validation.at("message");
  if (isBlank(expression)) expression.missing("expression is not specified");
  else reportProblem(expression, compileExpression(expression.text, "condition", scope));
  if (!isBlank(wording)) reportProblem(wording, compileExpression(wording.text, "message", scope));
  else if (wording.exists) wording.invalid("must be non-empty if specified");
  if (message.exists && isBlank(message)) message.invalid("must be non-empty if specified");
  else if (/[\n\r]/.test(message.text.trim())) message.invalid("must not contain line breaks");
  oneOfIfSet(validation.at("reason"), "Forbidden", "Invalid", "RequestEntityTooLarge");
}

function checkAnnotations(annotations: Field, policyName: string, scope: Scope): void {
  const all = annotations.each();
  if (all.length > MAX_ANNOTATIONS) {
    const shown = all.map((one) => ({ Key: one.at("key").text, ValueExpression: one.at("valueExpression").text }));
    annotations.invalid(`must not have more than ${MAX_ANNOTATIONS} auditAnnotations`, shown);
  }
  const keys = new Set<string>();
  for (const annotation of all) {
    const [key, expression] = [annotation.at("key"), annotation.at("valueExpression")];
    const fullKey = `${policyName}/${key.text}`;
    if (policyName === "") key.invalid("requires metadata.name be non-empty");
    else for (const problem of qualifiedNameProblems(fullKey)) key.invalid(problem, fullKey);
    const source = expression.text.trim();
    if (source === "") expression.missing("valueExpression is not specified");
    else if (Buffer.byteLength(source) > MAX_ANNOTATION_EXPRESSION_BYTES)
      expression.missing(`must not exceed ${MAX_ANNOTATION_EXPRESSION_BYTES} bytes in length`);
    else reportProblem(expression, compileExpression(source, "annotation", scope));
    if (keys.has(key.text)) key.report(duplicate(key.path, key.text));
    keys.add(key.text);
  }
}
