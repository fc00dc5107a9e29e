import { InputError } from "./input-error";
import { didYouMean } from "./suggest";

/** Throws on a key of `given` that is not `known`, so that a mistyped option is never ignored. */
export function refuseUnknownKeys(given: object, known: readonly string[], subject: string): void {
  for (const key of Object.keys(given)) {
    if (known.includes(key)) continue;
    const hint = didYouMean(key, known) || ` The keys are ${known.join(", ")}.`;
    throw new InputError(`${subject}: unknown key ${JSON.stringify(key)}.${hint}`);
  }
}
