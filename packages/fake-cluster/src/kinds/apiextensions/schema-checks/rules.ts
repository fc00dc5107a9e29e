import type { Schema } from "@hookrig/openapi-defaults/internal";
import { partSchemas } from "../../../custom-schemas/read";
import {
  type CompiledRule,
  compileRules,
  hasRules,
  type Rule,
  resolveFieldPath,
  rulesOf,
} from "../../../custom-schemas/rules/compile";
import { listTypeOf } from "../../../custom-schemas/structure";
import { type FieldError, invalid, notSupported, required } from "../../../fields/errors";
import { Field } from "../../../fields/field";
import { innerForm } from "../../shared/inner-form";

export const REASONS = ["FieldValueDuplicate", "FieldValueForbidden", "FieldValueInvalid", "FieldValueRequired"];

const ruleField = (at: string, index: number) => `${at}.x-kubernetes-validations[${index}]`;

/** What is wrong with the keys of each rule, short of compiling it. */
export function* checkRuleKeys(schema: Schema, at: string): Generator<FieldError> {
  for (const [index, rule] of rulesOf(schema).entries()) yield* checkKeys(rule, schema, ruleField(at, index));
  for (const [part, partAt] of partSchemas(schema, at)) if (hasRules(part)) yield* checkRuleKeys(part, partAt);
}

function* checkKeys(
  { rule, message, messageExpression, reason, fieldPath }: Rule,
  schema: Schema,
  at: string,
): Generator<FieldError> {
  const isBlank = (text: string) => text !== "" && text.trim() === "";
  const hasBreaks = (text: string) => /[\n\r]/.test(text.trim());
  if (rule.trim() === "") yield required(`${at}.rule`, "rule is not specified");
  else if (isBlank(message)) yield invalid(`${at}.message`, message, "must be non-empty if specified");
  else if (hasBreaks(message)) yield invalid(`${at}.message`, message, "must not contain line breaks");
  else if (hasBreaks(rule) && message === "")
    yield required(`${at}.message`, "message must be specified if rule contains line breaks");
  if (isBlank(messageExpression))
    yield required(`${at}.messageExpression`, "messageExpression must be non-empty if specified");
  if (reason !== "" && !REASONS.includes(reason)) yield notSupported(`${at}.reason`, reason, REASONS);
  if (resolveFieldPath(fieldPath, schema) === undefined)
    yield invalid(`${at}.fieldPath`, fieldPath, "must be a valid path");
}

/** The rules that do not compile, or ask for an `oldSelf` that they cannot have. */
export function* checkRulesCompile(schema: Schema, at: string, unpairedList?: string): Generator<FieldError> {
  const compiled = compileRules(schema);
  if (compiled.length < rulesOf(schema).length) {
    const detail =
      "internal error: failed to construct type information for x-kubernetes-validations rules: unable to convert structural schema to CEL declarations";
    yield { type: "InternalError", field: `${at}.x-kubernetes-validations`, message: `Internal error: ${detail}` };
  }
  for (const [index, rule] of compiled.entries()) yield* checkCompiled(rule, ruleField(at, index), unpairedList);
  for (const [part, partAt] of partSchemas(schema, at)) {
    const losesPairs = part === schema.items && listTypeOf(schema) !== "map";
    if (hasRules(part)) yield* checkRulesCompile(part, partAt, unpairedList ?? (losesPairs ? at : undefined));
  }
}

function* checkCompiled(compiled: CompiledRule, at: string, unpairedList: string | undefined): Generator<FieldError> {
  const { test, wording, rule, optionalOldSelf } = compiled;
  if (test.error !== undefined) yield invalid(`${at}.rule`, shown(compiled), test.error);
  if (wording?.error !== undefined) yield invalid(`${at}.messageExpression`, shown(compiled), wording.error);
  if (test.error === undefined && test.used.has("oldSelf")) {
    if (unpairedList)
      yield invalid(
        `${at}.rule`,
        rule,
        `oldSelf cannot be used on the uncorrelatable portion of the schema within ${unpairedList}`,
      );
  } else if (optionalOldSelf !== undefined) {
    yield invalid(`${at}.optionalOldSelf`, optionalOldSelf, "may not be set if oldSelf is not used in rule");
  }
}

const shown = (rule: Rule) =>
  innerForm(Field.of({ ...rule, reason: rule.reason || null }), "apiextensions.ValidationRule");
