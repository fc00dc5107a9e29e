import type { Json } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";

export function isEmpty(value: Json | undefined): boolean {
  if (typeof value === "object" && value !== null) return Object.keys(value).length === 0;
  return value === undefined || value === null || value === "";
}

/** Equality as Go's structs have it, where an empty text, list or map is the same as none. */
export function sameMeaning(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b || (isEmpty(a) && isEmpty(b))) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => sameMeaning(item, b[i]));
  const [x, y] = [a ?? {}, b ?? {}];
  if (!isObject(x) || !isObject(y)) return false;
  return Object.keys({ ...x, ...y }).every((key) => sameMeaning(getOwn(x, key), getOwn(y, key)));
}
