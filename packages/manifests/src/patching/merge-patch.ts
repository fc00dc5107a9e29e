import { getOwn, isObject, setOwn } from "../json/objects";
import type { Json, JsonObject } from "../json/types";

/** RFC 7386. Neither argument changes; the result shares its untouched parts with them. */
export function applyMergePatch(target: Json | undefined, patch: Json): Json {
  if (!isObject(patch)) return patch;
  const result: JsonObject = isObject(target) ? { ...target } : {};
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete result[key];
    else setOwn(result, key, applyMergePatch(getOwn(result, key), value));
  }
  return result;
}
