import type { JsonObject } from "@hookrig/core";
import { getOwn, isObject } from "@hookrig/manifests/internal";

/** The key of the global values, and the name of the module that global hooks belong to. */
export const GLOBAL = "global";

/** The module's own part of a values document, if it has one. */
export function sectionOf(document: JsonObject, key: string | undefined): JsonObject | undefined {
  const section = key === undefined ? document : getOwn(document, key);
  return isObject(section) ? section : undefined;
}

export function underKey(section: JsonObject, key: string | undefined): JsonObject {
  return key === undefined ? section : { [key]: section };
}

/** What to say of a top-level key that is the module's but for its case or its hyphens. */
export function misspeltKey(target: string, given: string, key: string): string | undefined {
  if (given === key || given.replace(/[-_.]/g, "").toLowerCase() !== key.toLowerCase()) return undefined;
  return `${target} hold the key "${given}", but the operator spells this module's key "${key}". Rename it, here and in the hook.`;
}
