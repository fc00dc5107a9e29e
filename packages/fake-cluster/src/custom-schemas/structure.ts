import type { Json } from "@hookrig/manifests";
import { getOwn, isObject, sortedJson } from "@hookrig/manifests/internal";
import { memberSchema, type Schema } from "@hookrig/openapi-defaults/internal";
import { childField } from "../fields/errors";

/** The keys that every resource has, whatever its schema says. */
export const META_KEYS = ["apiVersion", "kind", "metadata"];

export const isEmbedded = (schema: Schema) => schema["x-kubernetes-embedded-resource"] === true;
export const isIntOrString = (schema: Schema) => schema["x-kubernetes-int-or-string"] === true;
export const keepsUnknown = (schema: Schema) => schema["x-kubernetes-preserve-unknown-fields"] === true;
export const typeOf = (schema: Schema) => schema.type?.[0] ?? "";
export const listTypeOf = (schema: Schema) => schema["x-kubernetes-list-type"] ?? undefined;

export function listMapKeys(schema: Schema): string[] {
  const keys = schema["x-kubernetes-list-map-keys"];
  return Array.isArray(keys) ? keys.map(String) : [];
}

/** The members by which a list of type `map` tells this item from the others. */
export function itemKeys(list: Schema, item: Json): Json {
  const present = listMapKeys(list).filter((key) => isObject(item) && Object.hasOwn(item, key));
  return Object.fromEntries(present.map((key) => [key, (isObject(item) ? getOwn(item, key) : null) ?? null]));
}

/** Finds the earlier state of an item. Only a list of type `map` can tell. */
export function earlierItems(list: Schema, old: Json | undefined): (item: Json) => Json | undefined {
  if (listTypeOf(list) !== "map" || !Array.isArray(old)) return () => undefined;
  const byKeys = new Map(old.toReversed().map((item) => [sortedJson(itemKeys(list, item)), item]));
  return (item) => byKeys.get(sortedJson(itemKeys(list, item)));
}

/** A declared key is written `a.b`, and the key of a map `a[b]`. */
export function memberField(field: string, schema: Schema, key: string): string {
  return schema.properties?.has(key) ? childField(field, key) : `${field}[${key}]`;
}

/** Calls `visit` on each list and object that the schema describes, parents first. */
export function visitCollections(
  schema: Schema | undefined,
  value: Json,
  field: string,
  visit: (schema: Schema, value: Json, field: string) => void,
): void {
  if (!schema || typeof value !== "object" || value === null) return;
  visit(schema, value, field);
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== "object") continue;
    const below = Array.isArray(value) ? schema.items : memberSchema(schema, key);
    visitCollections(below, member, memberField(field, schema, key), visit);
  }
}
