import {
  compileProgram,
  DYN,
  fromJson,
  named,
  OVER_BUDGET,
  plainEnvironment,
  runProgram,
  STRING,
} from "@hookrig/cel/internal";
import type { Json } from "@hookrig/manifests";
import { getOwn, isObject, memoizeByObject, memoizeByText } from "@hookrig/manifests/internal";
import type { Schema } from "../validation/schema";
import type { Place } from "../validation/violation";
import { pathOf, type SchemaProblem } from "./problems";

const RULES = "x-deckhouse-validations";

/** The operator sets no limit. This one keeps a runaway rule from hanging a test. */
const MAX_STEPS = 10_000_000;

const hasRules = memoizeByObject(
  (schema: Schema): boolean => schema[RULES] !== undefined || [...(schema.properties?.values() ?? [])].some(hasRules),
);

const compilerFor = (self: typeof DYN) =>
  memoizeByText((source) =>
    compileProgram(source, new Map(Object.entries({ self, oldSelf: DYN })), plainEnvironment()),
  );

const compileForObject = compilerFor(named("map", STRING, DYN));
const compileForList = compilerFor(named("list", DYN));
const compileForScalar = compilerFor(DYN);

/** What the CEL rules find. The operator runs those of the root and of properties, and none inside items. */
export function ruleProblems(schema: Schema, value: Json, old: Json | undefined, place?: Place): SchemaProblem[] {
  if (!hasRules(schema)) return [];
  const below = [...(schema.properties ?? [])].flatMap(([key, property]) => {
    const [member, before] = [value, old].map((object) => (isObject(object) ? getOwn(object, key) : undefined));
    return member === undefined ? [] : ruleProblems(property, member, before, { parent: place, key });
  });
  const rules = schema[RULES];
  if (rules === undefined) return below;
  const messages = Array.isArray(rules) ? rules.flatMap((rule) => runRule(rule, value, old) ?? []) : [MALFORMED];
  return [...below, ...messages.map((message) => ({ path: pathOf(place), message }))];
}

const MALFORMED = `Cannot be valid, because the schema's ${RULES} is not a list of {expression, message}.`;

function runRule(rule: Json, value: Json, old: Json | undefined): string | undefined {
  const { expression, message } = isObject(rule) ? rule : { expression: "", message: "" };
  if (typeof expression !== "string" || typeof message !== "string" || expression === "" || message === "")
    return MALFORMED;
  const program = (isObject(value) ? compileForObject : Array.isArray(value) ? compileForList : compileForScalar)(
    expression,
  );
  const subject = `The rule ${JSON.stringify(expression)}`;
  if (program.error !== undefined) return `${subject} does not compile: ${program.error}`;
  if (program.used.has("oldSelf") && (old === undefined || old === null)) return undefined;
  const outcome = runProgram(program, { self: fromJson(value), oldSelf: fromJson(old ?? null) }, { steps: MAX_STEPS });
  if (outcome.error === undefined) {
    if (typeof outcome.value !== "boolean") return `${subject} must give true or false.`;
    return outcome.value ? undefined : message;
  }
  // The operator lets a rule that reads a missing key pass.
  if (outcome.error.includes("no such key:")) return undefined;
  if (outcome.error === OVER_BUDGET) return `${subject} was stopped at the limit of ${MAX_STEPS} steps.`;
  const hint =
    outcome.error === "no such overload"
      ? " Check the operands' types: every number in values is a double, so add 1.0 and not 1."
      : "";
  return `${subject} failed: ${outcome.error}.${hint}`;
}
