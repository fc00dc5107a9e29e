import type { Json, JsonObject } from "@hookrig/core";
import { didYouMean, InputError } from "@hookrig/manifests/internal";
import type { Mode } from "../mode/mode";
import { Draft } from "./draft";
import { isFlagKey } from "./enabled-flags";
import { OperatorValues } from "./operator-values";
import { GLOBAL, misspeltKey } from "./section";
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

  /** A module's hook always gets `global`. As with its own section, settings that were never given are null. */
  override open(): Record<ValuesTarget, JsonObject> {
    const { values, configValues } = super.open();
    if (this.#key === undefined) return { values, configValues };
    return { values: { global: {}, ...values }, configValues: { global: null, ...configValues } };
  }

  whyImpossible(target: ValuesTarget, segments: string[]): string | undefined {
    // Neither static values nor a test's own are validated.
    if (new Draft(this.read(target)).peek(segments) !== undefined) return undefined;
    const [key, [top = "", ...rest]] = [this.#key, segments];
    if (key === undefined || top === key) return this.rules.whyForbidden(target, key === undefined ? segments : rest);
    if (top === GLOBAL || (key === GLOBAL && target === "values" && isFlagKey(top))) return undefined;
    const cure = didYouMean(top, [key, GLOBAL]) || ` Start the path with "${key}".`;
    return `At the top, ${target} have ${this.#topKeys()}, and no "${top}".${cure}`;
  }

  #check(target: ValuesTarget, [top = "", ...rest]: string[], value: Json | undefined): void {
    if (this.#key === undefined || value === undefined) return;
    if (this.#key === GLOBAL && isFlagKey(top))
      throw new InputError(`${target} hold the flag "${top}", but the operator shows no hook a flag. Leave it out.`);
    if (top !== this.#key && top !== GLOBAL) {
      throw new InputError(
        misspeltKey(target, top, this.#key) ??
          `${target} hold the key "${top}", but the operator gives a hook ${this.#topKeys()}. Values are whole documents: write {${this.#key}: {${top}: …}}.`,
      );
    }
    if (rest.length === 0 && (typeof value !== "object" || Array.isArray(value))) {
      throw new InputError(`${target}: "${top}" must be an object, not ${JSON.stringify(value)}.`);
    }
  }

  #topKeys(): string {
    return this.#key === GLOBAL ? 'only "global"' : `only "global" and its module's key, "${this.#key}"`;
  }
}
