import { compileProgram, OPEN, optionalOf, type Program, type Type } from "@hookrig/cel/internal";
import type { JsonObject } from "@hookrig/manifests";
import { isObject, memoizeByObject } from "@hookrig/manifests/internal";
import { memberSchema, type Schema } from "@hookrig/openapi-defaults/internal";
import { partSchemas } from "../read";
import { memberField } from "../structure";
import { kubernetesEnvironment } from "./environment";
import { celTypeOf } from "./self";

/** One entry of `x-kubernetes-validations`. A text that was not given is empty. */
export interface Rule {
  rule: string;
  message: string;
  messageExpression: string;
  reason: string;
  fieldPath: string;
  optionalOldSelf: boolean | undefined;
}

export interface CompiledRule extends Rule {
  test: Program | { error: string };
  wording?: Program | { error: string };
}

export function rulesOf(schema: Schema): Rule[] {
  const entries = schema["x-kubernetes-validations"];
  return (Array.isArray(entries) ? entries : []).map((entry) => {
    const given: JsonObject = isObject(entry) ? entry : {};
    const text = (key: string) => String(given[key] ?? "");
    return {
      rule: text("rule"),
      message: text("message"),
      messageExpression: text("messageExpression"),
      reason: text("reason"),
      fieldPath: text("fieldPath"),
      optionalOldSelf: typeof given.optionalOldSelf === "boolean" ? given.optionalOldSelf : undefined,
    };
  });
}

/** Whether there is a rule in this schema or below it. */
export const hasRules = memoizeByObject(
  (schema: Schema): boolean => rulesOf(schema).length > 0 || partSchemas(schema, "").some(([part]) => hasRules(part)),
);

export const compileRules = memoizeByObject((schema: Schema): CompiledRule[] => {
  const rules = rulesOf(schema);
  const self = rules.length > 0 ? celTypeOf(schema) : undefined;
  return self ? rules.map((rule) => compileRule(rule, self)) : [];
});

function compileRule(rule: Rule, self: Type): CompiledRule {
  const variables = new Map(Object.entries({ self, oldSelf: rule.optionalOldSelf ? optionalOf(self) : self }));
  function compile(source: string, result: string, failed: string, mistyped: string) {
    const program = compileProgram(source, variables, kubernetesEnvironment());
    if (program.error !== undefined) return { error: `${failed}: ${program.error}` };
    return program.type.name === result || program.type === OPEN ? program : { error: mistyped };
  }
  const test = compile(rule.rule, "bool", "compilation failed", "cel expression must evaluate to a bool");
  if (test.error !== undefined || rule.messageExpression === "") return { ...rule, test };
  const wording = compile(
    rule.messageExpression,
    "string",
    "messageExpression compilation failed",
    "messageExpression must evaluate to a string",
  );
  return { ...rule, test, wording };
}

/** A rule's `fieldPath`, such as `.a['b.c']`, as an error names it; undefined if it leads to no field. */
export function resolveFieldPath(fieldPath: string, root: Schema): string | undefined {
  const step = /\.([^.[\]]+)|\['((?:[^'\\]|\\['\\])*)'\]/y;
  let [schema, field] = [root, ""];
  while (step.lastIndex < fieldPath.length) {
    const [, plain, quoted] = step.exec(fieldPath) ?? [];
    const key = plain ?? quoted?.replace(/\\(.)/g, "$1");
    const below = key !== undefined && memberSchema(schema, key);
    if (!below) return undefined;
    [schema, field] = [below, memberField(field, schema, key)];
  }
  return field;
}
