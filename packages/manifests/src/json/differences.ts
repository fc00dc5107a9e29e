import { getOwn, isObject } from "./objects";
import type { JsonObject } from "./types";

export interface Difference<Value> {
  path: (string | number)[];
  expected: Value;
  actual: Value | undefined;
}

interface Rules {
  /** Whether the two match, for an expected value that is judged as a whole; undefined for any other. */
  verdict(expected: unknown, actual: unknown): boolean | undefined;
  /** Whether a key that is not expected is compared too, with undefined. */
  comparesExtraKeys?: boolean;
}

/** Where `actual` is not as expected. An object may have more keys; a list has as many items, in the same order. */
export function differences<Value>(expected: Value, actual: Value | undefined, rules: Rules): Difference<Value>[] {
  const found: Difference<unknown>[] = [];
  const path: (string | number)[] = [];
  const compareAt = (key: string | number, wanted: unknown, given: unknown) => {
    path.push(key);
    compare(wanted, given);
    path.pop();
  };
  const keysOf = (wanted: JsonObject, given: JsonObject) =>
    Object.keys(rules.comparesExtraKeys ? { ...wanted, ...given } : wanted);
  /** False if the two differ as wholes; differences within them are added. */
  const descend = (wanted: unknown, given: unknown): boolean => {
    if (Array.isArray(wanted) && Array.isArray(given) && wanted.length === given.length) {
      for (const [index, item] of wanted.entries()) compareAt(index, item, given[index]);
    } else if (isObject(wanted) && isObject(given)) {
      for (const key of keysOf(wanted, given)) compareAt(key, getOwn(wanted, key), getOwn(given, key));
    } else return wanted === given;
    return true;
  };
  const compare = (wanted: unknown, given: unknown) => {
    if (!(rules.verdict(wanted, given) ?? descend(wanted, given)))
      found.push({ path: [...path], expected: wanted, actual: given });
  };
  compare(expected, actual);
  return found as Difference<Value>[];
}
