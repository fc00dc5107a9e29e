import { InputError } from "../../errors/input-error";
import { clone } from "../../json/clone";
import { deepEqual } from "../../json/equal";
import { MAX_DEPTH } from "../../json/limits";
import { isObject } from "../../json/objects";
import type { Json, JsonObject } from "../../json/types";
import { excerpt } from "../../reading/malformed";
import { describeType } from "../../reading/text";
import { fromPointer, toPointer } from "../pointer";
import { JsonDraft } from "./draft";

/** A few copies of the document into itself would otherwise fill the memory. */
const MAX_COPIED_VALUES = 1_000_000;
const CHARACTERS_PER_VALUE = 64;

/** Why an operation fails. `applyJsonPatch` adds which one it is. */
class Refusal {
  constructor(readonly problem: string) {}
}

const IN_POINTERS = {
  noContainer(place: string[], found: Json | undefined) {
    const problem = found === undefined ? "does not exist" : `is ${found === null ? "null" : `a ${typeof found}`}`;
    return new Refusal(`its parent ${nameOf(place)} ${problem}`);
  },
  noIndex: (place: string[], length: number, key: string) =>
    new Refusal(`${nameOf(place)} is a list of length ${length}, which has no index ${excerpt(key)}`),
};

/**
 * A JSON Patch as kube-apiserver applies it, all or nothing. Neither argument changes; the result shares its untouched
 * parts with the document.
 *
 * Unlike in RFC 6902, an index may be negative, `replace` adds a missing key, `test` and `copy` take a missing key for
 * null, a missing `value` is null, and text before the first `/` is dropped. Only `replace` and `test` take the whole
 * document, and replacing it with a scalar does nothing.
 */
export function applyJsonPatch(document: Json, operations: unknown): Json {
  if (!Array.isArray(operations)) {
    throw new InputError(`A JSON Patch is a list of operations, not ${describeType(operations)}.`);
  }
  const draft = new JsonDraft(document, IN_POINTERS);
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
  return draft.document();
}

function applyOperation(draft: JsonDraft, operation: JsonObject, copied: { values: number }): void {
  const { op } = operation;
  const path = pathOf(operation, "path");
  if (op === "add" || op === "replace") {
    const value = givenValue(operation);
    // A path that cannot be followed is reported before a value that is too deep.
    if (op === "replace") draft.get(path);
    if (path.length === 0 && (typeof value !== "object" || value === null)) return;
    weigh(value, path.length);
    draft.apply(op, path, clone(value));
  } else if (op === "remove") draft.apply(op, path, existing(draft, path, "the path"));
  else if (op === "test") {
    // The library's own comparison throws on an object with the key "hasOwnProperty".
    const found = draft.get(path) ?? null;
    if (!deepEqual(found, givenValue(operation))) throw new Refusal(`the value there is ${preview(found)}`);
  } else if (op === "copy") {
    const value = draft.get(pathOf(operation, "from")) ?? null;
    copied.values += weigh(value, path.length);
    if (copied.values > MAX_COPIED_VALUES)
      throw new Refusal(`the patch copies past the limit of ${MAX_COPIED_VALUES} values`);
    draft.apply("add", path, clone(value));
  } else if (op === "move") {
    const from = pathOf(operation, "from");
    const value = existing(draft, from, '"from"');
    if (path.length > from.length) weigh(value, path.length);
    draft.apply("remove", from, value);
    draft.apply("add", path, value);
  } else throw new Refusal('"op" must be add, remove, replace, move, copy or test');
}

function pathOf(operation: JsonObject, field: "path" | "from"): string[] {
  const pointer = operation[field];
  if (typeof pointer !== "string") throw new Refusal(`it needs a "${field}", such as "/spec/replicas"`);
  if (pointer === "" && (operation.op === "replace" || operation.op === "test")) return [];
  const slash = pointer.indexOf("/");
  if (slash < 0) throw new Refusal(`"${field}" must start with "/"`);
  return fromPointer(pointer.slice(slash));
}

function givenValue({ op, path, value }: JsonObject): Json {
  if (value === undefined && (op === "test" || path === "")) throw new Refusal('it needs a "value"');
  return value ?? null;
}

function existing(draft: JsonDraft, path: string[], subject: string): Json {
  const value = draft.get(path);
  if (value === undefined) throw new Refusal(`${subject} does not exist`);
  return value;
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

function nameOf(place: string[]): string {
  return place.length === 0 ? "the document" : JSON.stringify(toPointer(place));
}
