import type { Json, JsonObject } from "@hookrig/manifests";
import { clone, isObject, setOwn } from "@hookrig/manifests/internal";
import { toJsonObject } from "../json-object";
import { mergeInto } from "./merge-values";

/**
 * Every `default` of a schema as one values document, as the Go test toolkit gathers them: an object with no default of
 * its own appears if anything in it has one. For what the operator does, see `loadModuleSchema`.
 */
export function schemaDefaults(schema: object): JsonObject {
  const defaults = defaultsOf(toJsonObject(schema, "schemaDefaults"));
  return isObject(defaults) ? defaults : {};
}

function defaultsOf(schema: Json | undefined): Json | undefined {
  if (!isObject(schema)) return undefined;
  const own = schema.default;
  const type = (typeof schema.type === "string" && schema.type) || ("properties" in schema ? "object" : "");
  if (type === "array" && Array.isArray(own)) {
    const ofItem = defaultsOf(schema.items);
    return own.map((item) => layOver(clone(ofItem), item));
  }
  if (type !== "object" || (own !== undefined && own !== null && !isObject(own))) return own;
  const gathered: JsonObject = {};
  for (const [key, property] of Object.entries(isObject(schema.properties) ? schema.properties : {})) {
    const value = defaultsOf(property);
    if (value !== undefined) setOwn(gathered, key, value);
  }
  return own === undefined && Object.keys(gathered).length === 0 ? undefined : mergeInto(gathered, own ?? {});
}

function layOver(under: Json | undefined, over: Json): Json {
  return isObject(under) && isObject(over) ? mergeInto(under, over) : over;
}
