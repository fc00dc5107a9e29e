import type { Json } from "@hookrig/core";
import { deepEqual, getOwn, isObject } from "@hookrig/manifests/internal";
import type { Place } from "../format/types";

interface Difference {
  path: Place;
  expected: Json;
  actual: Json | undefined;
}

/**
 * Where `actual` lacks what `expected` holds. A mapping may have more keys, unless `{}` is expected.
 * A list must have as many items, in the same order. Null stands for absence.
 */
export function subsetDifferences(expected: Json, actual: Json | undefined, path: Place = []): Difference[] {
  if (isObject(expected) && isObject(actual) && Object.keys(expected).length > 0) {
    return Object.entries(expected).flatMap(([key, member]) =>
      subsetDifferences(member, getOwn(actual, key), [...path, key]),
    );
  }
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length) {
    return expected.flatMap((item, index) => subsetDifferences(item, actual[index], [...path, index]));
  }
  return deepEqual(expected, actual ?? null) ? [] : [{ path, expected, actual }];
}
