import type { KubeObject } from "@hookrig/manifests";
import { memoizeByObject } from "@hookrig/manifests/internal";
import { Field } from "../../fields/field";
import { type Compiled, compileExpression, compileVariable } from "./expressions/compile";
import type { Scope } from "./expressions/types";
import { compileConditions } from "./match-conditions";

export interface Validation {
  test: Compiled;
  wording: Compiled | undefined;
  /** For when there is no `wording`, or it gives nothing usable. */
  message: string;
  reason: string;
}

export interface CompiledPolicy {
  variables: Map<string, Compiled>;
  conditions: Compiled[];
  validations: Validation[];
  annotations: Compiled[];
}

/** An expression that does not compile, as a fixture's may, fails when it is run. */
export const compilePolicy = memoizeByObject((stored: KubeObject): CompiledPolicy => {
  const spec = Field.of(stored).at("spec");
  const scope: Scope = { hasParams: spec.at("paramKind").exists, isStored: true, variables: new Map() };
  const variables = new Map<string, Compiled>();
  for (const variable of spec.each("variables")) {
    const name = variable.at("name").text;
    variables.set(name, compileVariable(name, variable.at("expression").text, scope));
  }
  return {
    variables,
    conditions: compileConditions(spec.at("matchConditions"), scope),
    validations: spec.each("validations").map((validation) => compileValidation(validation, scope)),
    annotations: spec
      .each("auditAnnotations")
      .map((annotation) => compileExpression(annotation.at("valueExpression").text, "annotation", scope)),
  };
});

function compileValidation(validation: Field, scope: Scope): Validation {
  const [{ text: source }, wording] = [validation.at("expression"), validation.at("messageExpression")];
  return {
    test: compileExpression(source, "condition", scope),
    wording: wording.exists ? compileExpression(wording.text, "message", scope) : undefined,
    message: validation.at("message").text.trim() || `failed expression: ${source.trim()}`,
    reason: validation.at("reason").text,
  };
}
