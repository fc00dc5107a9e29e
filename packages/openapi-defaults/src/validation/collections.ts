import type { Json, JsonObject } from "@hookrig/manifests";
import { compilePattern, sortedJson } from "@hookrig/manifests/internal";
import type { Schema } from "./schema";
import type { Failure, History, Place, Walk } from "./violation";

export function checkList(walk: Walk, schema: Schema, value: Json[], place: Place, history?: History): void {
  const fail = (failure: Failure) => walk.violations.push({ place, value, schema, ...failure });
  const { items, tuple = [], additionalItems, minItems = 0, maxItems = Number.POSITIVE_INFINITY } = schema;
  for (const [index, item] of value.entries()) {
    const itemSchema = items ?? tuple[index];
    if (itemSchema) walk.check(itemSchema, item, { parent: place, key: index }, history?.child(index));
    // go-openapi stops this many items short of the end.
    const isAdditional = index >= tuple.length && index <= value.length - tuple.length;
    if (isAdditional && typeof additionalItems === "object")
      walk.check(additionalItems, item, { parent: place, key: index });
  }
  if (additionalItems === false && tuple.length > 0 && value.length > tuple.length)
    fail({ keyword: "additionalItems" });
  if (value.length < minItems) fail({ keyword: "minItems", limit: minItems });
  if (value.length > maxItems) fail({ keyword: "maxItems", limit: maxItems });
  if (schema.uniqueItems && new Set(value.map(sortedJson)).size < value.length) fail({ keyword: "uniqueItems" });
}

export function checkObject(walk: Walk, schema: Schema, value: JsonObject, place: Place, history?: History): void {
  const fail = (failure: Failure, at = place) => walk.violations.push({ place: at, value, schema, ...failure });
  const { properties, additionalProperties, minProperties = 0, maxProperties = Number.POSITIVE_INFINITY } = schema;
  const keys = Object.keys(value);
  if (keys.length < minProperties) fail({ keyword: "minProperties", limit: minProperties });
  if (keys.length > maxProperties) fail({ keyword: "maxProperties", limit: maxProperties });
  for (const key of keys) {
    const member = value[key] ?? null;
    const at = { parent: place, key };
    const declared = properties?.get(key);
    if (declared) walk.check(declared, member, at, history?.child(key));
    if ((schema.patternProperties && checkByPatterns(walk, schema.patternProperties, key, member, at)) || declared)
      continue;
    if (typeof additionalProperties === "object") walk.check(additionalProperties, member, at, history?.child(key));
    else if (additionalProperties === false && !walk.dialect.alwaysAllowedKeys.includes(key)) {
      fail({ keyword: "additionalProperties", key }, at);
    }
  }
  for (const key of schema.required ?? []) {
    const isExcused = walk.dialect.defaultMeetsRequired && properties?.get(key)?.default !== undefined;
    if (!Object.hasOwn(value, key) && !isExcused) fail({ keyword: "required" }, { parent: place, key });
  }
  for (const [key, needs] of schema.dependencies ?? []) {
    if (!Object.hasOwn(value, key)) continue;
    if (!Array.isArray(needs)) walk.check(needs, value, place);
    else
      for (const missing of needs)
        if (!Object.hasOwn(value, missing))
          fail({ keyword: "dependencies", key, missing }, { parent: place, key: missing });
  }
}

/** Tells whether any pattern claimed the key. One that Go cannot compile claims none. */
function checkByPatterns(walk: Walk, patterns: Map<string, Schema>, key: string, member: Json, place: Place): boolean {
  const matching = [...patterns].filter(([pattern]) => compilePattern(pattern).regexp?.test(key));
  for (const [, schema] of matching) walk.check(schema, member, place);
  return matching.length > 0;
}
