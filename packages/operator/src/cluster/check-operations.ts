import type { RecordedPatch } from "@hookrig/core";
import { isObject } from "@hookrig/manifests/internal";
import type { Mode } from "../mode/mode";
import { objectLabel } from "../object-label";
import { RunError } from "../run-error";

const METHODS: Record<RecordedPatch["type"], string> = {
  Create: "create",
  CreateOrUpdate: "createOrUpdate",
  CreateIfNotExists: "createIfNotExists",
  Delete: "delete",
  DeleteInBackground: "deleteInBackground",
  DeleteNonCascading: "deleteNonCascading",
  JSONPatch: "patchWithJSON",
  MergePatch: "patchWithMerge",
  JQFilter: "patchWithJQ",
};

export function describeOperation({ type, kind, namespace, name }: RecordedPatch): string {
  return `${METHODS[type]} of ${objectLabel(kind || "(no kind)", namespace, name || "(no name)")}`;
}

/** The operator reads all operations before it applies anything, and one that is invalid refuses them all. */
export function checkOperations(operations: readonly RecordedPatch[], mode: Mode): void {
  for (const operation of operations) {
    const problem = problemOf(operation);
    if (problem) {
      throw new RunError(
        "cluster",
        `${describeOperation(operation)}: ${problem}\nThe operator would fail the hook and apply nothing at all.`,
      );
    }
    if (isEmptyObject(operation.mergePatch))
      mode.refuse("emptyMergePatch", `${describeOperation(operation)}: the patch is empty`);
  }
}

function problemOf({ type, object, kind, name, patch, jqFilter }: RecordedPatch): string | undefined {
  if (type.startsWith("Create")) return isEmptyObject(object) ? "the object is empty" : undefined;
  if (kind === "" || name === "") return "it needs a kind and a name";
  if (jqFilter === "") return "the filter is empty";
  if (typeof patch === "string") return undefined;
  if (type === "MergePatch" && !isObject(patch)) return "a merge patch must be an object";
  if (type === "JSONPatch" && !Array.isArray(patch)) return "a JSON Patch must be a list of {op, path, value}";
  return undefined;
}

function isEmptyObject(value: unknown): boolean {
  return isObject(value) && Object.keys(value).length === 0;
}
