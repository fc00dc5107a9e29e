import { differences, InputError, isObject, MAX_DEPTH, toJson } from "@hookrig/manifests/internal";
import type { AsymmetricMatcher } from "./types";

export interface Mismatch {
  path: string[];
  expected: unknown;
  received: unknown;
}

export function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && typeof value.asymmetricMatch === "function";
}

/** `expected` as JSON would hold it, but for its matchers and its undefined keys. What no JSON can equal is refused. */
export function expectedData(expected: unknown, matcher: string, depth = 0): unknown {
  if (expected === undefined || isAsymmetric(expected)) return expected;
  if (depth >= MAX_DEPTH) {
    throw new InputError(`${matcher}: the expected value holds itself, or is past the limit of ${MAX_DEPTH} levels.`);
  }
  const inner = (item: unknown) => expectedData(item, matcher, depth + 1);
  if (Array.isArray(expected)) return expected.map(inner);
  const isRecord = Object.prototype.toString.call(expected) === "[object Object]" && !hasToJson(expected as object);
  if (!isRecord) return toJson(expected, matcher);
  return Object.fromEntries(Object.entries(expected as object).map(([key, item]) => [key, inner(item)]));
}

/** Where `received` is not as expected. A subset leaves keys out at any depth, but never items of a list. */
export function mismatches(expected: unknown, received: unknown, extent: "whole" | "subset"): Mismatch[] {
  const found = differences(expected, received, { verdict, comparesExtraKeys: extent === "whole" });
  return found.map(({ path, expected, actual }) => ({ path: path.map(String), expected, received: actual }));
}

/** The path of a `{}` within a subset that has matched a mapping with keys. */
export function emptyInSubset(subset: unknown, received: unknown): string[] | undefined {
  if (typeof subset !== "object" || subset === null || isAsymmetric(subset)) return undefined;
  for (const [key, part] of Object.entries(subset)) {
    const actual: unknown = Object(received)[key];
    if (isObject(part) && Object.keys(part).length === 0 && !isAsymmetric(part)) {
      if (Object.keys(Object(actual)).length > 0) return [key];
      continue;
    }
    const below = emptyInSubset(part, actual);
    if (below) return [key, ...below];
  }
  return undefined;
}

function verdict(expected: unknown, received: unknown): boolean | undefined {
  return isAsymmetric(expected) ? Boolean(expected.asymmetricMatch(received)) : undefined;
}

function hasToJson(value: object): boolean {
  return typeof Reflect.get(value, "toJSON") === "function";
}
