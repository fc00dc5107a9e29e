import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";

export type Path = readonly (string | number)[];

export function printPath(path: Path): string {
  return path
    .map((step) => (typeof step === "string" && /^[\w$-]+$/.test(step) ? `.${step}` : `[${step}]`))
    .join("")
    .replace(/^\./, "");
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce<Json | undefined>((parent, step) => {
    if (typeof step === "number") return Array.isArray(parent) ? parent[step] : undefined;
    return isObject(parent) ? getOwn(parent, step) : undefined;
  }, root);
}

/** A copy with `value` at the path, whose parents are made if need be. Undefined removes what is there. */
export function withValue(root: JsonObject, path: Path, value: Json | undefined): JsonObject {
  if (value === undefined && valueAt(root, path) === undefined) return root;
  return replaced(root, path, value) as JsonObject;
}

function replaced(parent: Json | undefined, [step, ...rest]: Path, value: Json | undefined): Json | undefined {
  if (step === undefined) return value;
  const child = replaced(valueAt(parent, [step]), rest, value);
  if (typeof step === "number") {
    const items = Array.isArray(parent) ? parent : [];
    return child === undefined ? items.toSpliced(step, 1) : items.toSpliced(step, 1, child);
  }
  const members = isObject(parent) ? parent : {};
  if (child !== undefined) return { ...members, [step]: child };
  return Object.fromEntries(Object.entries(members).filter(([key]) => key !== step));
}

/** Each scalar and each empty list or map, by its path. */
export function leaves(value: Json | undefined, path: Path = [], found = new Map<string, Json>()): Map<string, Json> {
  const members = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
  if (members.length === 0 && value !== undefined) found.set(printPath(path), value);
  for (const [step, member] of members) leaves(member, [...path, step], found);
  return found;
}
