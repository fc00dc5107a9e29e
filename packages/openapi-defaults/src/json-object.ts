import type { JsonObject } from "@hookrig/manifests";
import { InputError, isObject, toJson } from "@hookrig/manifests/internal";

/** A checked copy of an argument that must be an object. */
export function toJsonObject(value: unknown, subject: string): JsonObject {
  if (isObject(value)) {
    const copy = toJson(value, subject);
    if (isObject(copy)) return copy;
  }
  const found = value === null || value === undefined ? value : Array.isArray(value) ? "an array" : `a ${typeof value}`;
  throw new InputError(
    `${subject}: expected a plain object, but got ${found}.${typeof value === "string" ? " Parse the text, or load the file, first." : ""}`,
  );
}
