import type { Schema } from "@hookrig/openapi-defaults/internal";
import { branchSchemas, partSchemas } from "../../../custom-schemas/read";
import { isEmbedded, listMapKeys, listTypeOf, META_KEYS, typeOf } from "../../../custom-schemas/structure";
import { type FieldError, forbidden, invalid, notSupported, required } from "../../../fields/errors";
import { wrongType } from "./structural";

const TYPES = ["array", "boolean", "integer", "number", "object", "string"];
const LIST_TYPE = "x-kubernetes-list-type";
const MAP_KEYS = "x-kubernetes-list-map-keys";
const MAP_TYPE = "x-kubernetes-map-type";

interface Surroundings {
  isRoot?: boolean;
  inMeta?: boolean;
  /** Where this is, if defaults are not allowed there. */
  noDefaults?: string;
}

/** The keywords that a CRD may not use, or not together. */
export function* checkKeywordUse(schema: Schema, at: string, around: Surroundings): Generator<FieldError> {
  yield* checkSupported(schema, at);
  if (around.isRoot && schema.nullable) yield forbidden(`${at}.nullable`, "nullable cannot be true at the root");
  if (around.noDefaults && schema.default !== undefined)
    yield forbidden(`${at}.default`, `must not be set ${around.noDefaults}`);
  if (around.inMeta && isEmbedded(schema)) {
    yield forbidden(`${at}.x-kubernetes-embedded-resource`, "must not be used inside of resource meta");
  }
  for (const [below, belowAt] of [...partSchemas(schema, at), ...branchSchemas(schema, at)]) {
    const metaKey = META_KEYS.find(
      (key) => (around.isRoot || isEmbedded(schema)) && schema.properties?.get(key) === below,
    );
    let { noDefaults } = around;
    if (metaKey && around.isRoot) noDefaults = `in top-level ${metaKey}`;
    if (around.inMeta && below === schema.additionalProperties)
      noDefaults = "inside additionalProperties applying to object metadata";
    yield* checkKeywordUse(below, belowAt, { inMeta: around.inMeta || metaKey !== undefined, noDefaults });
  }
  yield* checkTopology(schema, at);
}

function* checkSupported(schema: Schema, at: string): Generator<FieldError> {
  const type = schema.type?.join() ?? "";
  if (type !== "" && !TYPES.includes(type)) yield notSupported(`${at}.type`, type, TYPES);
  const unsupported = {
    id: schema.id,
    additionalItems: schema.additionalItems !== undefined,
    patternProperties: schema.patternProperties?.size,
    definitions: schema.definitions?.size,
    dependencies: schema.dependencies,
    $ref: schema.$ref !== undefined,
  };
  for (const [keyword, isUsed] of Object.entries(unsupported)) {
    if (isUsed) yield forbidden(`${at}.${keyword}`, `${keyword} is not supported`);
  }
  if (type === "null") yield forbidden(`${at}.type`, "type cannot be set to null, use nullable as an alternative");
  if (schema.tuple?.length) yield forbidden(`${at}.items`, "items must be a schema object and not an array");
  if (schema.uniqueItems) {
    yield forbidden(
      `${at}.uniqueItems`,
      "uniqueItems cannot be set to true since the runtime complexity becomes quadratic",
    );
  }
  if (schema.properties?.size && (schema.additionalProperties ?? true) !== true) {
    yield forbidden(`${at}.additionalProperties`, "additionalProperties and properties are mutual exclusive");
  }
  if (schema["x-kubernetes-preserve-unknown-fields"] === false) {
    yield invalid(`${at}.x-kubernetes-preserve-unknown-fields`, false, "must be true or undefined");
  }
}

function* checkTopology(schema: Schema, at: string): Generator<FieldError> {
  const topologies = [
    [MAP_TYPE, "object", ["atomic", "granular"]],
    [LIST_TYPE, "array", ["atomic", "set", "map"]],
  ] as const;
  for (const [keyword, type, allowed] of topologies) {
    const value = schema[keyword] ?? undefined;
    if (value === undefined) continue;
    if (typeOf(schema) !== type) yield wrongType(schema, at, `must be ${type} if ${keyword} is specified`);
    if (!allowed.some((name) => name === value)) yield notSupported(`${at}.${keyword}`, value, allowed);
  }
  const listType = listTypeOf(schema);
  if (listMapKeys(schema).length > 0 && listType !== "map") {
    const detail = `must be map if ${MAP_KEYS} is non-empty`;
    yield listType === undefined
      ? required(`${at}.${LIST_TYPE}`, detail)
      : invalid(`${at}.${LIST_TYPE}`, listType, detail);
  }
  if (listType === "map") yield* checkMapList(schema, at);
  if (listType === "set" && schema.items) yield* checkSetItems(schema.items, `${at}.items`);
  if ((listType === "map" || listType === "set") && schema.items?.nullable) {
    yield forbidden(`${at}.items.nullable`, `cannot be nullable when ${LIST_TYPE} is ${listType}`);
  }
}

function* checkSetItems(items: Schema, at: string): Generator<FieldError> {
  const detail = `must be atomic as item of a list with ${LIST_TYPE}=set`;
  const listType = listTypeOf(items);
  if (typeOf(items) === "array" && (listType ?? "atomic") !== "atomic")
    yield invalid(`${at}.${LIST_TYPE}`, listType, detail);
  if (typeOf(items) === "object" && items[MAP_TYPE] !== "atomic") yield invalid(`${at}.${MAP_TYPE}`, listType, detail);
}

function* checkMapList(schema: Schema, at: string): Generator<FieldError> {
  const [keys, { items }] = [listMapKeys(schema), schema];
  const because = `if parent array's ${LIST_TYPE} is map`;
  if (keys.length === 0) yield required(`${at}.${MAP_KEYS}`, `must not be empty if ${LIST_TYPE} is map`);
  if (!items) return yield required(`${at}.items`, `must have a schema if ${LIST_TYPE} is map`);
  if (typeOf(items) !== "object") return yield invalid(`${at}.items.type`, typeOf(items), `must be object ${because}`);
  if (new Set(keys).size < keys.length) yield invalid(`${at}.${MAP_KEYS}`, keys, "must not contain duplicate entries");
  for (const key of keys) {
    const [part, partAt] = [items.properties?.get(key), `${at}.items.properties[${key}]`];
    if (!part) {
      yield invalid(`${at}.${MAP_KEYS}`, keys, "entries must all be names of item properties");
      continue;
    }
    if (["array", "object"].includes(typeOf(part)))
      yield invalid(`${partAt}.type`, "object", `must be a scalar type ${because}`);
    if (!items.required?.includes(key) && part.default === undefined) {
      yield required(
        `${partAt}.default`,
        `this property is in ${MAP_KEYS}, so it must have a default or be a required property`,
      );
    }
    if (part.nullable)
      yield forbidden(`${partAt}.nullable`, `this property is in ${MAP_KEYS}, so it cannot be nullable`);
  }
}
