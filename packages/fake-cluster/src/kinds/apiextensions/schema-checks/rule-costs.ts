import type { Program } from "@hookrig/cel/internal";
import type { Schema } from "@hookrig/openapi-defaults/internal";
import { partSchemas } from "../../../custom-schemas/read";
import { compileRules, hasRules } from "../../../custom-schemas/rules/compile";
import { type FieldError, forbidden } from "../../../fields/errors";
import { estimateCost } from "./estimate";
import { mostPerRequest } from "./sizes";

const RULE_LIMIT = 10_000_000;
const SCHEMA_LIMIT = 100_000_000;

interface Cost {
  field: string;
  key: "rule" | "messageExpression";
  cost: number;
}

/** The rules that could cost too much on the largest object that their schema allows. */
export function checkRuleCosts(root: Schema, at: string): FieldError[] {
  const costs = [...ruleCosts(root, at, 1)];
  const errors = costs
    .filter(({ cost }) => cost > RULE_LIMIT)
    .map(({ field, key, cost }) => forbidden(field, overBudget(`estimated ${key} cost`, cost / RULE_LIMIT)));
  const total = costs.reduce((sum, { cost }) => sum + cost, 0);
  if (total <= SCHEMA_LIMIT) return errors;
  const dearest = costs
    .filter(({ cost }) => cost >= SCHEMA_LIMIT / 100)
    .sort((a, b) => b.cost - a.cost)
    .slice(0, 4);
  return [
    ...errors,
    ...dearest.map(({ field }) =>
      forbidden(field, "contributed to estimated rule cost total exceeding cost limit for entire OpenAPIv3 schema"),
    ),
    forbidden(
      at,
      overBudget(
        "x-kubernetes-validations estimated rule cost total for entire OpenAPIv3 schema",
        total / SCHEMA_LIMIT,
      ),
    ),
  ];
}

/** `count` is how many values the schema can stand for, if the lists and maps above it are all bounded. */
function* ruleCosts(schema: Schema, at: string, count: number | undefined): Generator<Cost> {
  for (const [index, { test, wording }] of compileRules(schema).entries()) {
    const costOf = (key: Cost["key"], program: Program, runs: number): Cost => ({
      field: `${at}.x-kubernetes-validations[${index}].${key}`,
      key,
      cost: estimateCost(program, { self: schema, oldSelf: schema }) * runs,
    });
    if (test.error === undefined) yield costOf("rule", test, count ?? mostPerRequest(schema));
    if (wording && wording.error === undefined) yield costOf("messageExpression", wording, 1);
  }
  const members = schema.items ? schema.maxItems : schema.additionalProperties === undefined ? 1 : schema.maxProperties;
  for (const [part, partAt] of partSchemas(schema, at)) {
    if (hasRules(part))
      yield* ruleCosts(part, partAt, count === undefined || members === undefined ? undefined : count * members);
  }
}

function overBudget(subject: string, factor: number): string {
  const shown = factor > 100 ? "more than 100" : factor.toFixed(factor < 1.5 ? 6 : 1);
  return `${subject} exceeds budget by factor of ${shown}x (try simplifying the rule, or adding maxItems, maxProperties, and maxLength where arrays, maps, and strings are declared)`;
}
