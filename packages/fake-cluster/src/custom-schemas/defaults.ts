import type { Json, JsonObject } from "@hookrig/manifests";
import { clone, isObject, setOwn } from "@hookrig/manifests/internal";
import { memberSchema, type Schema } from "@hookrig/openapi-defaults/internal";
import { rewriteItems, rewriteMembers } from "./rewrite";

/** Fills in what is missing, and what is null without being nullable. */
export function withDefaults(object: JsonObject, schema: Schema): JsonObject {
  let result = rewriteMembers(object, (member, key) => defaultValue(member, memberSchema(schema, key)));
  for (const [key, property] of schema.properties ?? []) {
    if (property.default === undefined || Object.hasOwn(object, key)) continue;
    if (result === object) result = { ...object };
    setOwn(result, key, defaultValue(clone(property.default), property));
  }
  return result;
}

function defaultValue(given: Json, schema: Schema | undefined): Json {
  if (!schema) return given;
  const value = given === null && !schema.nullable ? clone(schema.default ?? null) : given;
  if (Array.isArray(value)) return rewriteItems(value, (item) => defaultValue(item, schema.items));
  return isObject(value) ? withDefaults(value, schema) : value;
}
