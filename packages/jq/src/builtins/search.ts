import { keepWithin, limits } from "../runtime/limits";
import { append, spend } from "../runtime/meter";
import { inapplicable } from "../values/failures";
import { placesOf } from "../values/indexing";
import { getOwn, isObject, type Json, keysOf, toInteger, typeOf } from "../values/json";
import { plain } from "../values/numerals";
import { codePointCounter } from "../values/text";
import { type Builtins, pure } from "./builtin";

/** Whether, and where, one value is in another. */
export function searchBuiltins(): Builtins {
  return {
    "has/1": pure(has),
    "in/1": pure((key, container) => has(container, key)),
    "contains/1": pure(contains),
    "inside/1": pure((part, whole) => contains(whole, part)),
    "indices/1": pure((input, wanted) => places("indices", input, wanted)),
    "index/1": pure((input, wanted) => places("index", input, wanted)?.[0] ?? null),
    "rindex/1": pure((input, wanted) => places("rindex", input, wanted)?.at(-1) ?? null),
  };
}

function has(input: Json, key: Json): boolean {
  if (input === null) return false;
  if (isObject(input) && typeof key === "string") return Object.hasOwn(input, key);
  const at = plain(key);
  if (Array.isArray(input) && typeof at === "number") return toInteger(at) >= 0 && toInteger(at) < input.length;
  throw inapplicable("has", input, key);
}

function contains(whole: Json, part: Json): boolean {
  const comparable = typeOf(whole) === typeOf(part) && (typeof whole !== "boolean" || whole === part);
  if (!comparable) throw inapplicable("contains", plain(whole), plain(part));
  return holds(whole, part, 0);
}

function holds(whole: Json, part: Json, depth: number): boolean {
  keepWithin(limits.valueDepth, depth);
  spend(typeof whole === "string" ? whole.length + 1 : 1);
  if (typeof whole === "string" && typeof part === "string") return whole.includes(part);
  if (Array.isArray(whole) && Array.isArray(part)) {
    return part.every((wanted) => whole.some((item) => holds(item, wanted, depth + 1)));
  }
  if (isObject(whole) && isObject(part)) {
    return keysOf(part).every(
      (key) => Object.hasOwn(whole, key) && holds(getOwn(whole, key), getOwn(part, key), depth + 1),
    );
  }
  return plain(whole) === plain(part);
}

function places(name: string, input: Json, wanted: Json): number[] | null {
  if (input === null) return null;
  if (Array.isArray(input)) return placesOf(input, Array.isArray(wanted) ? wanted : [wanted]);
  if (typeof input !== "string" || typeof wanted !== "string") throw inapplicable(name, input, wanted);
  spend(input.length);
  const found: number[] = [];
  const toCodePoints = codePointCounter(input);
  for (let at = wanted ? input.indexOf(wanted) : -1; at >= 0; at = input.indexOf(wanted, at + 1)) {
    spend(wanted.length);
    append(found, toCodePoints(at));
  }
  return found;
}
