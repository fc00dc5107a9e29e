import { types } from "node:util";
import { MAX_DEPTH, setOwn } from "@hookrig/manifests/internal";
import { isRecord, tagOf } from "./kinds";

/** Arguments as they are now, safe from later changes, and without the undefined ones at the end. */
export function captureArguments(args: readonly unknown[]): unknown[] {
  const copies = new Map<unknown, unknown>();
  return args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1).map((arg) => capture(arg, copies, 0));
}

/** Copies data. What has an identity, such as a function, a signal, an error or a mock, is kept as it is. */
function capture(value: unknown, copies: Map<unknown, unknown>, depth: number): unknown {
  if (typeof value !== "object" || value === null || depth >= MAX_DEPTH) return value;
  if (copies.has(value)) return copies.get(value);
  const inner = (item: unknown) => capture(item, copies, depth + 1);
  const begin = <T>(copy: T) => {
    copies.set(value, copy);
    return copy;
  };

  if (Array.isArray(value)) {
    const copy = begin<unknown[]>([]);
    for (const item of value) copy.push(inner(item));
    return copy;
  }
  if (isRecord(value)) {
    const copy = begin<Record<string, unknown>>({});
    for (const key of Object.keys(value)) setOwn(copy, key, inner(value[key]));
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
  }
  if (types.isMap(value)) {
    const copy = begin(new Map());
    for (const [key, item] of value) copy.set(inner(key), inner(item));
    return copy;
  }
  if (types.isSet(value)) {
    const copy = begin(new Set());
    for (const item of value) copy.add(inner(item));
    return copy;
  }
  if (types.isDate(value)) return new Date(value);
  // A Buffer's own `slice` shares its bytes.
  if (types.isUint8Array(value)) return Uint8Array.prototype.slice.call(value);
  const tag = tagOf(value);
  const copiesItself = tag === "URL" || tag === "URLSearchParams" || tag === "Headers";
  return copiesItself ? Reflect.construct(value.constructor, [value]) : value;
}
