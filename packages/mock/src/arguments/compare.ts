import { types } from "node:util";
import { getOwn, MAX_DEPTH, toError } from "@hookrig/manifests/internal";
import { isRecord, tagOf } from "./kinds";
import { isMatcher } from "./matchers";

export interface Difference {
  /** The argument's index, then keys within it. */
  path: (string | number)[];
  expected: unknown;
  actual: unknown;
  /** What a matcher threw. */
  failure?: string;
}

/** Where a call's arguments differ from those expected. A missing argument or key is the same as undefined. */
export function compareArguments(expected: readonly unknown[], actual: readonly unknown[]): Difference[] {
  const comparison = new Comparison();
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    comparison.compareAt(index, expected[index], actual[index]);
  }
  return comparison.differences;
}

class Comparison {
  readonly differences: Difference[] = [];
  readonly #path: (string | number)[] = [];
  /** The pairs being compared right now, so that a value which holds itself is walked once. */
  readonly #open: [expected: unknown, actual: unknown][] = [];

  compareAt(key: string | number, expected: unknown, actual: unknown): void {
    if (expected === actual || Object.is(expected, actual)) return;
    if (this.#open.some(([left, right]) => left === expected && right === actual)) return;
    this.#path.push(key);
    this.#open.push([expected, actual]);
    try {
      const isAlike = isMatcher(expected) ? expected.asymmetricMatch(actual) : this.#descend(expected, actual);
      if (!isAlike) this.differences.push({ path: [...this.#path], expected, actual });
    } catch (error) {
      this.differences.push({ path: [...this.#path], expected, actual, failure: toError(error).message });
    }
    this.#open.pop();
    this.#path.pop();
  }

  /** False if the two differ as wholes; differences within them are added. */
  #descend(expected: unknown, actual: unknown): boolean {
    if (typeof expected !== "object" || expected === null || tagOf(expected) !== tagOf(actual)) return false;
    if (this.#path.length > MAX_DEPTH) throw new Error(`nested past the limit of ${MAX_DEPTH} levels`);

    if (Array.isArray(expected) && Array.isArray(actual)) {
      if (expected.length !== actual.length) return false;
      for (let index = 0; index < expected.length; index++) this.compareAt(index, expected[index], actual[index]);
      return true;
    }
    if (isRecord(expected) && isRecord(actual)) {
      for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
        this.compareAt(key, getOwn(expected, key), getOwn(actual, key));
      }
      return true;
    }
    const [wanted, given] = [contentOf(expected), contentOf(actual)];
    if (!wanted || !given || wanted.length !== given.length) return false;
    if (!types.isMap(expected) && !types.isSet(expected)) return this.#isAlike(wanted, given);
    return wanted.every((item) => {
      const index = given.findIndex((other) => this.#isAlike(item, other));
      return index >= 0 && given.splice(index, 1).length > 0;
    });
  }

  #isAlike(expected: unknown, actual: unknown): boolean {
    const before = this.differences.length;
    this.compareAt("", expected, actual);
    return this.differences.splice(before).length === 0;
  }
}

/** What a built-in object is compared by; undefined for one that only equals itself. */
function contentOf(value: unknown): unknown[] | undefined {
  if (types.isDate(value)) return [value.getTime()];
  if (types.isNativeError(value)) return [value.name, value.message, { ...value }];
  const tag = tagOf(value);
  if (tag === "URL" || tag === "URLSearchParams" || tag === "RegExp") return [String(value)];
  const isCollection = types.isMap(value) || types.isSet(value) || types.isTypedArray(value) || tag === "Headers";
  return isCollection ? [...(value as Iterable<unknown>)] : undefined;
}
