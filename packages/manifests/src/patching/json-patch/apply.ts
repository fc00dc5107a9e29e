import { InputError } from "../../errors/input-error";
import { refuseUnknownKeys } from "../../errors/unknown-keys";
import { clone } from "../../json/clone";
import { deepEqual } from "../../json/equal";
import { MAX_DEPTH } from "../../json/limits";
import { isObject } from "../../json/objects";
import type { Json, JsonObject } from "../../json/types";
import { describeType } from "../../reading/text";
import { fromPointer } from "../pointer";
import { Draft, Refusal } from "./draft";

/** A few copies of the document into itself would otherwise fill the memory. */
const MAX_COPIED_VALUES = 1_000_000;
const CHARACTERS_PER_VALUE = 64;

interface JsonPatchOptions {
  /**
   * What kube-apiserver does, where it differs from the RFC: an index may be negative, `replace` adds a missing key,
   * `test` and `copy` take a missing key for null, a missing `value` is null, and text before the first `/` is dropped.
   * Only `replace` and `test` take the whole document, and replacing it with a scalar does nothing.
   */
  dialect?: "kubernetes";
}

/** RFC 6902, all or nothing. Neither argument changes; the result shares its untouched parts with the document. */
export function applyJsonPatch(document: Json, operations: unknown, options: JsonPatchOptions = {}): Json {
  refuseUnknownKeys(options, ["dialect"], "applyJsonPatch");
  if (!Array.isArray(operations)) {
    throw new InputError(`A JSON Patch is a list of operations, not ${describeType(operations)}.`);
  }
  const draft = new Draft(document, options.dialect === "kubernetes");
  const copied = { values: 0 };
  for (const [index, operation] of operations.entries()) {
    try {
      if (!isObject(operation)) throw new Refusal(`it is ${describeType(operation)}, not an object`);
      applyOperation(draft, operation, copied);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const name = [operation?.op, operation?.path].filter((part) => typeof part === "string").join(" ");
      throw new InputError(`JSON Patch operation ${index + 1}${name && ` (${name.trim()})`} fails: ${error.problem}.`);
    }
  }
  return draft.root;
}

function applyOperation(draft: Draft, operation: JsonObject, copied: { values: number }): void {
  const { op } = operation;
  const path = pathOf(draft, operation, "path");
  if (op === "add" || op === "replace") {
    const value = givenValue(draft, operation);
    if (op === "replace") existing(draft, path, draft.isKubernetes);
    if (path.length === 0 && draft.isKubernetes && (typeof value !== "object" || value === null)) return;
    weigh(value, path.length);
    draft[op](path, clone(value));
  } else if (op === "remove") {
    existing(draft, path, false);
    draft.remove(path);
  } else if (op === "test") {
    const found = existing(draft, path, draft.isKubernetes);
    if (!deepEqual(found, givenValue(draft, operation))) throw new Refusal(`the value there is ${preview(found)}`);
  } else if (op === "copy") {
    const value = existing(draft, pathOf(draft, operation, "from"), draft.isKubernetes, '"from"');
    copied.values += weigh(value, path.length);
    if (copied.values > MAX_COPIED_VALUES)
      throw new Refusal(`the patch copies past the limit of ${MAX_COPIED_VALUES} values`);
    draft.add(path, clone(value));
  } else if (op === "move") move(draft, pathOf(draft, operation, "from"), path);
  else throw new Refusal('"op" must be add, remove, replace, move, copy or test');
}

function move(draft: Draft, from: string[], path: string[]): void {
  const value = existing(draft, from, false, '"from"');
  if (!draft.isKubernetes && from.every((key, depth) => key === path[depth])) {
    if (from.length === path.length) return;
    throw new Refusal("a value cannot move into itself");
  }
  if (path.length > from.length) weigh(value, path.length);
  draft.remove(from);
  draft.add(path, value);
}

function pathOf({ isKubernetes }: Draft, operation: JsonObject, field: "path" | "from"): string[] {
  const pointer = operation[field];
  if (typeof pointer !== "string") throw new Refusal(`it needs a "${field}", such as "/spec/replicas"`);
  if (pointer === "" && (!isKubernetes || operation.op === "replace" || operation.op === "test")) return [];
  const slash = pointer.indexOf("/");
  if (slash === 0 || (slash > 0 && isKubernetes)) return fromPointer(pointer.slice(slash));
  throw new Refusal(`"${field}" must start with "/"`);
}

function givenValue({ isKubernetes }: Draft, { op, path, value }: JsonObject): Json {
  if (value !== undefined) return value;
  if (isKubernetes && op !== "test" && path !== "") return null;
  throw new Refusal('it needs a "value"');
}

function existing(draft: Draft, path: string[], missingIsNull: boolean, subject = "the path"): Json {
  const value = draft.get(path);
  if (value === undefined && !missingIsNull) throw new Refusal(`${subject} does not exist`);
  return value ?? null;
}

/** How many values it counts for. It is refused if it would lie too deep under `depth` levels. */
function weigh(value: Json, depth: number): number {
  if (typeof value === "string") return 1 + Math.floor(value.length / CHARACTERS_PER_VALUE);
  if (typeof value !== "object" || value === null) return 1;
  if (depth >= MAX_DEPTH) throw new Refusal(`the result is nested past the limit of ${MAX_DEPTH} levels`);
  let weight = 1;
  for (const member of Object.values(value)) weight += weigh(member, depth + 1);
  return weight;
}

function preview(value: Json): string {
  const text = JSON.stringify(value);
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}
