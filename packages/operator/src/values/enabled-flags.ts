import type { JsonObject } from "@hookrig/core";
import { RunError } from "../run-error";
import { describeEdit, type Edit } from "./apply-patches";
import type { ValuesTarget } from "./values-store";

export function isFlagKey(key: string | undefined): boolean {
  return key?.endsWith("Enabled") ?? false;
}

/** The modules that global hooks have switched on or off. The operator keeps them apart from values, so no hook reads them. */
export class EnabledFlags {
  #flags: JsonObject = {};

  /** The document as a test reads it. */
  beside(values: JsonObject): JsonObject {
    return { ...values, ...this.#flags };
  }

  /** Once a patch names a flag, the operator takes each of its steps for one, and stops at the first that is none. */
  apply(target: ValuesTarget, edits: Edit[]): void {
    if (!edits.some(({ segments }) => isFlagKey(segments[0]))) return;
    for (const edit of edits) {
      const [key = "", ...below] = edit.segments;
      if (typeof edit.value !== "boolean")
        throw new RunError("values", `${describeEdit(target, edit)}: ${advice(key)}`);
      if (isFlagKey(key) && below.length === 0 && !edit.op) this.#flags = { ...this.#flags, [key]: edit.value };
    }
  }
}

function advice(key: string): string {
  return isFlagKey(key)
    ? "a module's flag can only be set to true or false.\nThe operator would fail the hook."
    : "in a patch that sets an …Enabled key, every step must set true or false.\nThe operator would fail the hook. Set the flags in a hook of their own.";
}
