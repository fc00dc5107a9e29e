import { setOwn } from "./objects";

/** A deep copy of JSON data; several times faster than `structuredClone`. */
export function clone<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(clone) as T;
  const copy = { ...value } as Record<string, unknown>;
  for (const key in copy) {
    const item = copy[key];
    if (typeof item === "object" && item !== null) setOwn(copy, key, clone(item));
  }
  return copy as T;
}
