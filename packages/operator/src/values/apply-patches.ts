import type { Json, JsonObject } from "@hookrig/core";
import type { RawValuesPatch } from "@hookrig/core/internal";
import { fromPointer, InputError } from "@hookrig/manifests/internal";
import { RunError } from "../run-error";
import { dottedPath } from "./dotted-path";
import { Draft } from "./draft";
import type { ValuesTarget } from "./values-store";

/** An `add`, or a `remove` if it has no value. */
export interface Edit {
  segments: string[];
  value?: Json;
}

/** The two things that only the lenient mode gets past. Each may throw. */
export interface Leniency {
  missingParent?(fact: string): void;
  failingRemove?(fact: string): void;
}

const KEPT = "The operator would fail the hook and keep the old values.";

export function readEdits(target: ValuesTarget, patches: readonly RawValuesPatch[]): Edit[] {
  return patches.map(({ op, path, value = null }) => {
    const refuse = (problem: string) => new RunError("values", `${target} patch ${op} ${path}: ${problem}\n${KEPT}`);
    if (op !== "add" && op !== "remove") throw refuse('only "add" and "remove" work; "add" also replaces');
    if (!path.startsWith("/")) throw refuse("the path must start with /");
    const segments = fromPointer(path);
    return op === "add" ? { segments, value } : { segments };
  });
}

export function mayAddressList({ segments }: Edit): boolean {
  return segments.some((segment) => /^(?:-|[+-]?\d+)$/.test(segment));
}

export function describeEdit(target: ValuesTarget, { segments, value }: Edit): string {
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
      if (edit.value !== undefined) {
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
        `${describeEdit(target, edit)}: ${cause.message}\n${KEPT} Set the parent as a whole instead.`,
      );
    }
  }
  return { document: draft.document(), applied };
}
