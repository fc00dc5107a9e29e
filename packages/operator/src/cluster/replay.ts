import { ApiError, type Json, type RecordedPatch } from "@hookrig/core";
import type { HookStyle } from "@hookrig/core/internal";
import { JqError } from "@hookrig/jq";
import { InputError, isObject } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import { isWantOfRole, ROLE_CURE } from "../roles/cure";
import { RunError } from "../run-error";
import { describeOperation } from "./check-operations";
import { replayCreate } from "./create";
import { replayDelete } from "./delete";
import { definesKind, NewKinds } from "./new-kinds";
import { replayPatch } from "./patch";

const FAILURES_SHOWN = 20;
const IF_MISSING = {
  typescript: "pass {ignoreMissingObject: true}",
  shell: 'add "ignoreMissingObject": true to the operation',
  batch: "look for it first: module-sdk's WithIgnoreMissingObject has no effect in the operator",
};

/** Applies a hook's operations in order. As in the operator, one that fails does not stop the others. */
export async function replayOperations(
  operations: readonly RecordedPatch[],
  style: HookStyle,
  module: ModuleState,
): Promise<void> {
  const failures: { line: string; cause: Error }[] = [];
  const newKinds = operations.some(definesKind) ? new NewKinds(module) : undefined;
  for (const [place, operation] of operations.entries()) {
    try {
      await (newKinds?.guard(operation, place, () => replay(operation, module)) ?? replay(operation, module));
    } catch (cause) {
      if (cause instanceof RunError) failures.push({ line: cause.message, cause });
      else if (cause instanceof ApiError || cause instanceof InputError || cause instanceof JqError) {
        failures.push({
          line: `${describeOperation(operation)}: ${cause.message}${cure(operation, cause, style)}`,
          cause,
        });
      } else throw cause;
    }
  }
  if (failures.length === 0) return;
  const lines = failures.slice(0, FAILURES_SHOWN).map(({ line }) => line);
  if (failures.length > FAILURES_SHOWN) lines.push(`and ${failures.length - FAILURES_SHOWN} more`);
  lines.push("The operator would apply the other operations, and fail the hook.");
  throw new RunError("cluster", lines.join("\n"), { cause: failures[0]?.cause });
}

function replay(operation: RecordedPatch, module: ModuleState): Promise<unknown> {
  if (operation.type.startsWith("Create")) return replayCreate(operation, module);
  return operation.type.startsWith("Delete") ? replayDelete(operation, module) : replayPatch(operation, module);
}

function cure({ type, options, jsonPatch }: RecordedPatch, error: Error, style: HookStyle): string {
  if (!(error instanceof ApiError)) return "";
  if (isWantOfRole(error)) return `\n${ROLE_CURE}`;
  if (error.reason === "AlreadyExists") return ". To allow for that, use createIfNotExists or createOrUpdate.";
  if (error.reason !== "NotFound") return slashCure(jsonPatch);
  if (type.startsWith("Create")) return ". Create the Namespace first, or add it to the state.";
  const subresource = options.subresource ? `, or its kind has no subresource ${options.subresource}` : "";
  return `${subresource}. If it may be missing, ${IF_MISSING[style]}.`;
}

/** A label or an annotation is a string, so a path that goes on below one has a slash that is not escaped. */
function slashCure(jsonPatch: Json | undefined): string {
  for (const step of Array.isArray(jsonPatch) ? jsonPatch : []) {
    const path = isObject(step) && typeof step.path === "string" ? step.path : "";
    const key = /\/metadata\/(?:labels|annotations)\/(.*)/.exec(path)?.[1];
    if (key?.includes("/")) return ` In a path, a key's own slash is written ~1: ${key.replaceAll("/", "~1")}`;
  }
  return "";
}
