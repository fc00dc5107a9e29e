import type { Json } from "@hookrig/core";
import { type Difference, deepEqual, differences, isObject } from "@hookrig/manifests/internal";
import { escapeKey } from "../escape-key";

/** Where `actual` lacks what `expected` holds. A mapping may have more keys, unless `{}` is expected. Null stands for absence. */
export function subsetDifferences(expected: Json, actual: Json | undefined): Difference<Json>[] {
  return differences(expected, actual, { verdict });
}

/** The paths of the nulls in a subset. */
export function absentPaths(expected: Json | undefined, above = ""): string[] {
  if (!isObject(expected)) return [];
  return Object.entries(expected).flatMap(([key, part]) =>
    part === null ? above + escapeKey(key) : absentPaths(part, `${above}${escapeKey(key)}.`),
  );
}

function verdict(expected: unknown, actual: unknown): boolean | undefined {
  const isEmpty = expected === null || (isObject(expected) && Object.keys(expected).length === 0);
  return isEmpty ? deepEqual(expected, actual ?? null) : undefined;
}
