import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { listKeys, namedShape } from "./built-in-shapes";
import { type Field, isEmpty, lazily, makeShape, type ScalarType, type Shape, UNTYPED } from "./shape";

const SCALARS = new Map<Json | undefined, ScalarType>([
  ["string", "string"],
  ["boolean", "boolean"],
  ["integer", "int64"],
  ["number", "number"],
]);
const NO_SCHEMA: JsonObject = { type: "object", "x-kubernetes-preserve-unknown-fields": true };
const bySchema = new WeakMap<JsonObject, Shape>();

/** The shape of one version of a custom kind, from its `openAPIV3Schema` if it has one. Remembered for each schema. */
export function customShape(schema: JsonObject = NO_SCHEMA): Shape {
  let shape = bySchema.get(schema);
  if (!shape) {
    shape = shapeOf({ ...schema, type: "object", "x-kubernetes-embedded-resource": true }, false);
    bySchema.set(schema, shape);
  }
  return shape;
}

/** `underOpen`: for server-side apply, unlike for pruning, keeping unknown fields holds all the way down. */
function shapeOf(schema: Json | undefined, underOpen: boolean): Shape {
  if (!isObject(schema)) return UNTYPED;
  const scalar = SCALARS.get(schema.type);
  if (scalar) return makeShape("scalar", { scalar });
  const open = underOpen || schema["x-kubernetes-preserve-unknown-fields"] === true;
  return schema.type === "array" ? listShape(schema, open) : objectShape(schema, open);
}

function listShape(schema: JsonObject, open: boolean): Shape {
  const keys = listKeys(schema["x-kubernetes-list-type"], schema["x-kubernetes-list-map-keys"]);
  const defaults = Object.entries(propertiesOf(schema.items)).flatMap(([key, property]) =>
    keys?.includes(key) && isObject(property) && property.default !== undefined ? [[key, property.default]] : [],
  );
  return makeShape("list", { element: shapeOf(schema.items, open), keys, keyDefaults: Object.fromEntries(defaults) });
}

function objectShape(schema: JsonObject, open: boolean): Shape {
  const properties = propertiesOf(schema);
  const isResource = schema["x-kubernetes-embedded-resource"] === true;
  const fields = lazily(() => {
    const declared = new Map<string, Field>();
    for (const [key, property] of Object.entries(properties)) declared.set(key, { shape: shapeOf(property, open) });
    if (!isResource) return declared;
    const text = { shape: namedShape("string") };
    return declared
      .set("apiVersion", text)
      .set("kind", text)
      .set("metadata", { shape: namedShape("meta.v1.ObjectMeta") });
  });
  const takesAnyKey = schema.additionalProperties ?? (open || (isEmpty(properties) && !isResource));
  return makeShape(schema.type === "object" ? "object" : "any", {
    fields,
    element: takesAnyKey ? shapeOf(schema.additionalProperties, open) : undefined,
    atomic: schema["x-kubernetes-map-type"] === "atomic",
  });
}

function propertiesOf(schema: Json | undefined): JsonObject {
  return isObject(schema) && isObject(schema.properties) ? schema.properties : {};
}
