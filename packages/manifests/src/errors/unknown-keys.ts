import { inspect } from "node:util";
import { InputError } from "./input-error";
import { didYouMean } from "./suggest";

/** Throws on a key of `given` that is not `known`, so that a mistyped option is never ignored. */
export function refuseUnknownKeys(given: object, known: readonly string[], subject: string): void {
  if (Object(given) !== given)
    throw new InputError(`${subject}: give an object such as {${known.join(", ")}}, not ${inspect(given)}.`);
  for (const key of Object.keys(given)) {
    if (known.includes(key)) continue;
    const hint = didYouMean(key, known) || `${shortFor(key, known)} The keys are ${known.join(", ")}.`;
    throw new InputError(`${subject}: unknown key ${JSON.stringify(key)}.${hint}`);
  }
}

/** Suggests the one known key that has this word in it: `namespaceSelector` for `namespace`. */
function shortFor(word: string, known: readonly string[]): string {
  const [guess, other] = word.length < 4 ? [] : known.filter((key) => key.toLowerCase().includes(word.toLowerCase()));
  return guess && !other ? ` Did you mean ${JSON.stringify(guess)}?` : "";
}
