import type { JsonObject } from "@hookrig/core";
import { getOwn, isObject } from "@hookrig/manifests/internal";

/** The module's own part of a values document, if it has one. */
export function sectionOf(document: JsonObject, key: string | undefined): JsonObject | undefined {
  const section = key === undefined ? document : getOwn(document, key);
  return isObject(section) ? section : undefined;
}

export function underKey(section: JsonObject, key: string | undefined): JsonObject {
  return key === undefined ? section : { [key]: section };
}
