import type { Json, JsonObject } from "@hookrig/manifests";
import { compareBytes, getOwn, isObject, marshal, toJson } from "@hookrig/manifests/internal";
import type { Shape } from "../typed/shape";

/** Whether the keys of this value have owners of their own. */
export function isGranularObject(value: Json | undefined, shape: Shape): value is JsonObject {
  return (shape.form === "object" || shape.form === "any") && !shape.atomic && isObject(value);
}

/** Whether the items of this value have owners of their own. */
export function isKeyedList(value: Json | undefined, shape: Shape): value is Json[] {
  return shape.keys !== undefined && Array.isArray(value);
}

/** The step that leads to an item of a keyed list: `k:{"name":"web"}`, or in a set `v:"web"`. */
export function itemStep(item: Json, { keys = [], keyDefaults = {} }: Shape): string {
  if (keys.length === 0 || !isObject(item)) return `v:${marshal(item)}`;
  let members = "";
  for (const key of keys) {
    const value = Object.hasOwn(item, key) ? item[key] : getOwn(keyDefaults, key);
    if (value !== undefined) members += `${members && ","}${marshal(key)}:${marshal(value)}`;
  }
  return `k:{${members}}`;
}

/** A list's items by step. Only server-side apply refuses two items with one key: other writes may store them. */
export function itemsByStep(items: readonly Json[], list: Shape): Map<string, Json[]> {
  const groups = new Map<string, Json[]>();
  for (const item of items) {
    const step = itemStep(item, list);
    const group = groups.get(step);
    if (group) group.push(item);
    else groups.set(step, [item]);
  }
  return groups;
}

/** The key or value in a step that is not a field's. Undefined if it is malformed. */
export function stepValue(step: string): Json | undefined {
  try {
    // The copy refuses what is nested too deeply to walk.
    return toJson(JSON.parse(step.slice(2)), "managedFields");
  } catch {
    return undefined;
  }
}

/** A step as messages show it: `.image`, `[name="web"]` or `[="web"]`. */
export function showStep(step: string): string {
  if (step.startsWith("f:")) return `.${step.slice(2)}`;
  const value = stepValue(step);
  if (!step.startsWith("k:") || !isObject(value)) return `[=${JSON.stringify(value)}]`;
  const members = Object.entries(value).map(([key, member]) => `${key}=${JSON.stringify(member)}`);
  return `[${members.join(",")}]`;
}

export function compareSteps(a: string, b: string): number {
  if (a.startsWith("f:") || a[0] !== b[0]) return compareBytes(a, b);
  const [left, right] = [keyValues(a), keyValues(b)];
  for (const [i, x] of left.entries()) {
    const y = right[i];
    const order = typeof x === "number" && typeof y === "number" ? x - y : compareBytes(String(x), String(y));
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

function keyValues(step: string): (Json | undefined)[] {
  const value = stepValue(step);
  return isObject(value) ? Object.entries(value).flat() : [value];
}
