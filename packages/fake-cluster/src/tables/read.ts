import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";

// A fixture may hold anything, so what is absent or of another type reads as Go's zero value.

export function at(value: Json | undefined, path: string): Json | undefined {
  const found = path.split(".").reduce((node, key) => (isObject(node) ? getOwn(node, key) : undefined), value);
  return found ?? undefined;
}

export function textAt(value: Json | undefined, path: string): string {
  const found = at(value, path);
  return found === undefined || typeof found === "object" ? "" : String(found);
}

export function numberAt(value: Json | undefined, path: string): number {
  const found = at(value, path);
  return typeof found === "number" ? found : 0;
}

export function listAt(value: Json | undefined, path: string): Json[] {
  const found = at(value, path);
  return Array.isArray(found) ? found : [];
}

export function objectAt(value: Json | undefined, path: string): JsonObject {
  const found = at(value, path);
  return isObject(found) ? found : {};
}

/** The text at `itemPath` in each item of a list. */
export function textsAt(value: Json | undefined, path: string, itemPath: string): string[] {
  return listAt(value, path).map((item) => textAt(item, itemPath));
}

export function conditionOf(object: JsonObject, type: string): Json | undefined {
  return listAt(object, "status.conditions").find((condition) => at(condition, "type") === type);
}

export function holds(object: JsonObject, conditionType: string): boolean {
  return at(conditionOf(object, conditionType), "status") === "True";
}

export function isTerminating(object: JsonObject): boolean {
  return at(object, "metadata.deletionTimestamp") !== undefined;
}
