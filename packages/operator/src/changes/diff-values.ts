import type { Json } from "@hookrig/core";
import { compareBytes, deepEqual, getOwn, isObject } from "@hookrig/manifests/internal";
import { dottedPath } from "../values/dotted-path";

export interface ValueDifference {
  path: string;
  before: Json | undefined;
  after: Json | undefined;
}

/** Where two documents differ, sorted by path. A list differs as a whole. */
export function diffValues(
  before: Json | undefined,
  after: Json | undefined,
  segments: string[] = [],
): ValueDifference[] {
  if (before === after) return [];
  if (!isObject(before) || !isObject(after)) {
    return deepEqual(before, after) ? [] : [{ path: dottedPath(segments), before, after }];
  }
  return Object.keys({ ...before, ...after })
    .sort(compareBytes)
    .flatMap((key) => diffValues(getOwn(before, key), getOwn(after, key), [...segments, key]));
}
