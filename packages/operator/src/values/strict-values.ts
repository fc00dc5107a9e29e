import type { Json } from "@hookrig/core";
import { InputError } from "@hookrig/manifests/internal";
import type { Mode } from "../mode/mode";
import { OperatorValues } from "./operator-values";
import type { ValuesSources, ValuesTarget } from "./values-store";

/** The operator's values, in which a test cannot put what no hook would ever be given. */
export class StrictValues extends OperatorValues {
  readonly #key: string | undefined;

  constructor(sources: ValuesSources, mode: Mode, isApplication: boolean) {
    super(sources, mode, isApplication);
    this.#key = sources.key;
    for (const target of ["values", "configValues"] as const) {
      for (const [key, value] of Object.entries(sources.initial[target])) this.#check(target, [key], value);
    }
  }

  override edit(target: ValuesTarget, segments: string[], value: Json | undefined): void {
    this.#check(target, segments, value);
    super.edit(target, segments, value);
  }

  #check(target: ValuesTarget, [top, ...rest]: string[], value: Json | undefined): void {
    if (this.#key === undefined || value === undefined) return;
    if (top !== this.#key && top !== "global") {
      throw new InputError(
        `${target} hold the key "${top}", but the operator gives a hook only "global" and its module's key, "${this.#key}". Values are whole documents: write {${this.#key}: {${top}: …}}.`,
      );
    }
    if (rest.length === 0 && (typeof value !== "object" || Array.isArray(value))) {
      throw new InputError(`${target}: "${top}" must be an object, not ${JSON.stringify(value)}.`);
    }
  }
}
