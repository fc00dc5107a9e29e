import { fromUnstructured, type Outcome } from "@hookrig/cel/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import type { Server } from "../../server";
import type { CompiledPolicy, Validation } from "./compile-policy";
import { evaluateAll, OUT_OF_BUDGET } from "./expressions/evaluate";
import { authorizerInputs, requestInputs } from "./expressions/inputs";
import { conditionInputs, judgeConditions } from "./match-conditions";

const COST_OF_ALL_VALIDATIONS = 10_000_000;
const MAX_MESSAGE_BYTES = 5 * 1024;

export interface Failure {
  message: string;
  reason?: string;
  /** A `violation` is a false expression. The policy's `failurePolicy` may forgive the others. */
  kind: "violation" | "error" | "annotationError";
}

/** What a policy is run on. */
export interface Case {
  /** As a review has it, in the version that the policy matched. */
  request: JsonObject;
  params: Json;
  namespace: JsonObject | null;
}

/** All that a policy has against a request, for one object of parameters. */
export function judge(server: Server, policy: CompiledPolicy, { request, params, namespace }: Case): Failure[] {
  const { variables, conditions, validations, annotations } = policy;
  const given = { params: fromUnstructured(params) };
  const applies =
    conditions.length === 0 ||
    judgeConditions(conditions, { inputs: { ...conditionInputs(server, request), ...given }, variables });
  if (applies !== true) return applies ? [{ kind: "error", message: applies.error }] : [];

  const inputs = { ...requestInputs(request), ...given, namespaceObject: fromUnstructured(trimmed(namespace)) };
  const budget = { steps: COST_OF_ALL_VALIDATIONS };
  const outcomes = evaluateAll(
    validations.map(({ test }) => test),
    { inputs: { ...inputs, ...authorizerInputs(server, request) }, variables, budget },
  );
  if (!outcomes) return [{ kind: "error", message: OUT_OF_BUDGET }];
  // Neither a message nor an annotation has the authorizer, not even through a variable.
  const wordings = evaluateAll(
    validations.map(({ wording }) => wording),
    { inputs, variables, budget },
  );
  const notes = evaluateAll(annotations, { inputs, variables, budget: { steps: COST_OF_ALL_VALIDATIONS } });
  if (!notes) return [{ kind: "error", message: OUT_OF_BUDGET }];

  const failures = validations.flatMap((validation, index): Failure[] => {
    const { value, error } = outcomes[index] ?? {};
    if (error !== undefined) return [{ kind: "error", message: error }];
    if (!wordings) return [{ kind: "error", message: `failed messageExpression: ${OUT_OF_BUDGET}` }];
    if (value === true) return [];
    return [{ kind: "violation", message: messageOf(validation, wordings[index]), reason: validation.reason }];
  });
  // There is no audit log to write an annotation's value to, but its error refuses the request.
  for (const note of notes) if (note?.error) failures.push({ kind: "annotationError", message: note.error });
  return failures;
}

function messageOf({ message }: Validation, worded: Outcome | undefined): string {
  const text = typeof worded?.value === "string" ? worded.value.trim() : "";
  return text !== "" && !text.includes("\n") && Buffer.byteLength(text) <= MAX_MESSAGE_BYTES ? text : message;
}

function trimmed(namespace: JsonObject | null): Json {
  if (!namespace) return null;
  const { metadata, spec = {}, status = {} } = namespace;
  const { managedFields: _, ownerReferences: __, ...kept } = isObject(metadata) ? metadata : ({} as JsonObject);
  return { metadata: kept, spec, status };
}
