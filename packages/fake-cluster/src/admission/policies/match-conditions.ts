import type { Json, JsonObject } from "@hookrig/manifests";
import { memoizeByObject } from "@hookrig/manifests/internal";
import { Field } from "../../fields/field";
import type { Server } from "../../server";
import { type Compiled, compileExpression } from "./expressions/compile";
import { type Batch, evaluateAll, OUT_OF_BUDGET } from "./expressions/evaluate";
import { authorizerInputs, requestInputs } from "./expressions/inputs";
import type { Scope } from "./expressions/types";

const COST_OF_ALL_CONDITIONS = 2_500_000;

export type ConditionsVerdict = boolean | { error: string };

export function compileConditions(conditions: Field, scope: Scope): Compiled[] {
  return conditions.each().map((one) => compileExpression(one.at("expression").text, "condition", scope));
}

/** One false condition decides, even if others fail. */
export function judgeConditions(conditions: readonly Compiled[], batch: Omit<Batch, "budget">): ConditionsVerdict {
  const outcomes = evaluateAll(conditions, { ...batch, budget: { steps: COST_OF_ALL_CONDITIONS } });
  if (!outcomes) return { error: OUT_OF_BUDGET };
  if (outcomes.some((outcome) => outcome?.value === false)) return false;
  const errors = [...new Set(outcomes.flatMap((outcome) => outcome?.error ?? []))];
  return errors.length === 0 || { error: errors.length === 1 ? errors.join() : `[${errors.join(", ")}]` };
}

/** Conditions see the kind that was matched but the resource that was asked for, and no Namespace. */
export function conditionInputs(server: Server, request: JsonObject): Batch["inputs"] {
  return {
    ...requestInputs({ ...request, resource: request.requestResource ?? null }),
    ...authorizerInputs(server, request),
    namespaceObject: null,
  };
}

const ofWebhook = memoizeByObject((conditions: Json[]) =>
  compileConditions(Field.of(conditions), { hasParams: false, isStored: true }),
);

/** Whether a stored webhook's `matchConditions` hold for the `request` of a review. */
export function matchesConditions(
  server: Server,
  conditions: Json | undefined,
  request: JsonObject,
): ConditionsVerdict {
  if (!Array.isArray(conditions)) return true;
  return judgeConditions(ofWebhook(conditions), { inputs: conditionInputs(server, request) });
}
