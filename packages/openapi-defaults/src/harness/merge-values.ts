import type { JsonObject } from "@hookrig/manifests";
import { getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import { toJsonObject } from "../json-object";

/** A deep merge in which `override` wins. Objects merge key by key; lists, scalars and null replace. Gives a copy. */
export function mergeValues(base: object, override: object): JsonObject {
  return mergeInto(toJsonObject(base, "mergeValues: base"), toJsonObject(override, "mergeValues: override"));
}

/** Changes `target`, and moves the parts of `override` into it. */
export function mergeInto(target: JsonObject, override: JsonObject): JsonObject {
  for (const [key, value] of Object.entries(override)) {
    const existing = getOwn(target, key);
    setOwn(target, key, isObject(existing) && isObject(value) ? mergeInto(existing, value) : value);
  }
  return target;
}
