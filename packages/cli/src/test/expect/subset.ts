import type { Json } from "@hookrig/core";
import { type Difference, deepEqual, differences, isObject } from "@hookrig/manifests/internal";

/** Where `actual` lacks what `expected` holds. A mapping may have more keys, unless `{}` is expected. Null stands for absence. */
export function subsetDifferences(expected: Json, actual: Json | undefined): Difference<Json>[] {
  return differences(expected, actual, { verdict });
}

function verdict(expected: unknown, actual: unknown): boolean | undefined {
  const isEmpty = expected === null || (isObject(expected) && Object.keys(expected).length === 0);
  return isEmpty ? deepEqual(expected, actual ?? null) : undefined;
}
