import { Fault, type Outcome, OVER_BUDGET, optional, type Program, runProgram } from "@hookrig/cel/internal";
import type { Json } from "@hookrig/manifests";
import { getOwn, isObject, once } from "@hookrig/manifests/internal";
import type { History } from "@hookrig/openapi-defaults/internal";
import { memberSchema, type Schema } from "@hookrig/openapi-defaults/internal";
import { childField, duplicate, type FieldError, forbidden, invalid, required } from "../../fields/errors";
import { earlierItems, isIntOrString, memberField, typeOf } from "../structure";
import { type CompiledRule, compileRules, hasRules, resolveFieldPath } from "./compile";
import { celValueOf } from "./self";

const STEPS_PER_RULE = 1_000_000;
const STEPS_PER_OBJECT = 10_000_000;
const MAX_MESSAGE_BYTES = 5 * 1024;

interface Subject {
  schema: Schema;
  value: Json;
  field: string;
  old?: Json;
  history?: History;
  /** The history of the nearest value above that has one. */
  outerHistory?: History;
}

interface Progress {
  errors: FieldError[];
  /** Below zero, no more rules run. */
  steps: number;
}

/** Runs the CEL rules of a schema, and of those below it. */
export function runRules(subject: Subject): FieldError[] {
  const progress: Progress = { errors: [], steps: STEPS_PER_OBJECT };
  visit(subject, progress);
  return progress.errors;
}

function visit(subject: Subject, progress: Progress): void {
  const { schema, value, field, old, history } = subject;
  if (value === null) return;
  runOwnRules(subject, progress);
  const outerHistory = history ?? subject.outerHistory;
  if (Array.isArray(value) && schema.items && hasRules(schema.items)) {
    const earlier = earlierItems(schema, old);
    for (const [index, item] of value.entries()) {
      visit(
        {
          schema: schema.items,
          value: item,
          field: `${field}[${index}]`,
          old: earlier(item),
          history: history?.child(index),
          outerHistory,
        },
        progress,
      );
    }
  }
  for (const [key, member] of isObject(value) ? Object.entries(value) : []) {
    const below = memberSchema(schema, key);
    if (!below || !hasRules(below)) continue;
    const before = isObject(old) ? getOwn(old, key) : undefined;
    visit(
      {
        schema: below,
        value: member,
        field: memberField(field, schema, key),
        old: before,
        history: history?.child(key),
        outerHistory,
      },
      progress,
    );
  }
}

function runOwnRules({ schema, value, field, old = null, history, outerHistory }: Subject, progress: Progress): void {
  const shownType = isIntOrString(schema) ? "" : typeOf(schema);
  const report = (detail: string) => progress.errors.push(invalid(field, shownType, detail));
  const self = once(() => celValueOf(value, schema));
  const oldSelf = once(() => (old === null ? undefined : celValueOf(old, schema)));

  function run(program: Program, isOldOptional = false): Outcome {
    const budget = { steps: STEPS_PER_RULE };
    try {
      const before = program.used.has("oldSelf") ? oldSelf() : undefined;
      return runProgram(program, { self: self(), oldSelf: isOldOptional ? optional(before) : before }, budget);
    } catch (error) {
      if (error instanceof Fault) return { error: error.message };
      throw error;
    } finally {
      progress.steps -= STEPS_PER_RULE - budget.steps;
    }
  }

  for (const rule of compileRules(schema)) {
    const { test, wording } = rule;
    if (progress.steps < 0) return;
    if (test.error !== undefined) {
      report(`rule compile error: ${test.error}`);
      continue;
    }
    const isTransition = test.used.has("oldSelf");
    if (isTransition && old === null && !rule.optionalOldSelf) continue;
    const outcome = run(test, rule.optionalOldSelf);
    if (outcome.error !== undefined) report(describeFault(outcome.error, rule));
    else if (outcome.value !== true && (isTransition || !(history ?? outerHistory)?.isUnchanged())) {
      const worded = wording && wording.error === undefined ? run(wording).value : undefined;
      const at = childField(field, resolveFieldPath(rule.fieldPath, schema) ?? "");
      progress.errors.push(errorFor(rule.reason, at, shownType, messageOf(rule, worded)));
    }
    if (outcome.error === OVER_BUDGET) progress.steps = -1;
    else if (progress.steps < 0)
      report("validation failed due to running out of cost budget, no further validation rules will be run");
  }
}

function describeFault(error: string, { message, rule }: CompiledRule): string {
  const name = (message || rule).trim();
  if (error === OVER_BUDGET)
    return `'${error}': no further validation rules will be run due to call cost exceeds limit for rule: ${name}`;
  if (!error.startsWith("no such overload")) return `${error} evaluating rule: ${name}`;
  return `'${error}': call arguments did not match a supported operator, function or macro signature for rule: ${name}`;
}

function messageOf({ message, rule }: CompiledRule, worded: unknown): string {
  const text = typeof worded === "string" ? worded.trim() : "";
  if (text !== "" && !text.includes("\n") && Buffer.byteLength(text) <= MAX_MESSAGE_BYTES) return text;
  return message === "" ? `failed rule: ${rule.trim()}` : message.trim();
}

function errorFor(reason: string, field: string, shownType: string, message: string): FieldError {
  if (reason === "FieldValueForbidden") return forbidden(field, message);
  if (reason === "FieldValueRequired") return required(field, message);
  return reason === "FieldValueDuplicate" ? duplicate(field, shownType) : invalid(field, shownType, message);
}
