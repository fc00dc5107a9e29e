import type { Json, JsonObject } from "@hookrig/core";
import type { RawValuesPatch } from "@hookrig/core/internal";
import { deepEqual, fromPointer, InputError, toPointer } from "@hookrig/manifests/internal";
import { RunError } from "../run-error";
import { dottedPath } from "./dotted-path";
import { Draft } from "./draft";
import type { ValuesTarget } from "./values-store";

/** An `add`, or a `remove` if it has no value, unless it names another operation. */
export interface Edit {
  segments: string[];
  value?: Json;
  op?: "test" | "replace";
}

/** The two callbacks hear of what only the lenient mode gets past. Each may throw. */
export interface Leniency {
  missingParent?(fact: string): void;
  failingRemove?(fact: string): void;
  /** The edits are stored ones, applied again. */
  isReplay?: boolean;
}

const KEPT = "The operator would fail the hook and keep the old values.";
const REPLAYED =
  "The operator keeps a test in place of the earlier step for its path, and fails when it replays the stored steps, sorted by path. Make the check in the hook instead.";

/** addon-operator refuses `replace`, and drops the `from` that `copy` and `move` need. */
export function readEdits(target: ValuesTarget, patches: readonly RawValuesPatch[], isApplication: boolean): Edit[] {
  return patches.map(({ op, path, value = null }) => {
    const refuse = (problem: string) => new RunError("values", `${target} patch ${op} ${path}: ${problem}\n${KEPT}`);
    const isRare = op === "test" || (op === "replace" && isApplication);
    if (op !== "add" && op !== "remove" && !isRare)
      throw refuse('only "add", "remove" and "test" work; "add" also replaces');
    if (!path.startsWith("/")) throw refuse("the path must start with /");
    const segments = fromPointer(path);
    if (isRare) return { segments, value, op };
    return op === "add" ? { segments, value } : { segments };
  });
}

export function mayAddressList({ segments }: Edit): boolean {
  return segments.some((segment) => /^(?:-|[+-]?\d+)$/.test(segment));
}

export function describeEdit(target: ValuesTarget, { segments, value, op }: Edit): string {
  if (op) return `${target} patch ${op} ${toPointer(segments)}`;
  return `${target}.${value === undefined ? "remove" : "set"}("${dottedPath(segments)}")`;
}

/** Applies the edits in order, all or none. `applied` also has an edit for each parent that was made. */
export function applyEdits(
  target: ValuesTarget,
  document: JsonObject,
  edits: readonly Edit[],
  leniency: Leniency = {},
): { document: JsonObject; applied: Edit[] } {
  const draft = new Draft(document);
  const applied: Edit[] = [];
  for (const edit of edits) {
    try {
      if (edit.op === "test") test(target, edit, draft, leniency.isReplay);
      else if (edit.op) draft.apply(edit.op, edit.segments, edit.value ?? null);
      else if (edit.value !== undefined) {
        draft.add(edit.segments, edit.value, (segments, value) => {
          const state = draft.peek(segments) === null ? "is null" : "does not exist";
          leniency.missingParent?.(`${describeEdit(target, edit)}: its parent ${dottedPath(segments)} ${state}`);
          applied.push({ segments, value });
        });
      } else if (!draft.remove(edit.segments)) {
        leniency.failingRemove?.(`${describeEdit(target, edit)}: there is nothing at that path`);
      }
      applied.push(edit);
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      throw new RunError(
        "values",
        `${describeEdit(target, edit)}: ${cause.message}\n${KEPT} ${edit.op === "test" ? "Test the parent" : "Set the parent as a whole"} instead.`,
      );
    }
  }
  return { document: draft.document(), applied };
}

/** A key that is missing counts as null. */
function test(target: ValuesTarget, edit: Edit, draft: Draft, isReplay = false): void {
  const found = draft.get(edit.segments);
  if (deepEqual(found ?? null, edit.value)) return;
  const [expected, actual] = [edit.value, found].map((value) => JSON.stringify(value) ?? "nothing");
  throw new RunError(
    "values",
    `${describeEdit(target, edit)}: expected ${expected}, but found ${actual}\n${isReplay ? REPLAYED : KEPT}`,
  );
}
