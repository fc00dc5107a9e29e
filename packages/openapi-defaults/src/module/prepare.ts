import { isObject, memoizeByObject } from "@hookrig/manifests/internal";
import type { Schema } from "../validation/schema";

export function extendsConfig(schema: Schema): boolean {
  const settings = schema["x-extend"];
  return isObject(settings) && Object.entries(settings).some(([key, name]) => /^schema$/i.test(key) && name !== null);
}

/** What `x-extend` takes from the settings' schema. Where both have a key, the child's stays whole. */
export function extend(child: Schema, parent: Schema): Schema {
  return {
    ...Object.fromEntries(Object.entries(parent).filter(([key]) => key.startsWith("x-"))),
    ...child,
    required: [...new Set([...(parent.required ?? []), ...(child.required ?? [])])],
    properties: new Map([...(parent.properties ?? []), ...(child.properties ?? [])]),
    patternProperties: new Map([...(parent.patternProperties ?? []), ...(child.patternProperties ?? [])]),
  };
}

function mapProperties({ properties }: Schema, change: (property: Schema) => Schema): Schema["properties"] {
  return properties && new Map([...properties].map(([key, property]) => [key, change(property)]));
}

/** Forbids unknown keys, down through properties and items, but not below a property that speaks of them itself. */
export const closed = memoizeByObject(
  (schema: Schema): Schema => ({
    ...schema,
    additionalProperties: schema.additionalProperties ?? false,
    properties: mapProperties(schema, (property) =>
      property.additionalProperties === undefined ? closed(property) : property,
    ),
    items: schema.items && closed(schema.items),
    tuple: schema.tuple?.map(closed),
  }),
);

/** Makes the keys of `x-required-for-helm` required. The operator reads it in properties, and not in items. */
export const forHelm = memoizeByObject((schema: Schema): Schema => {
  const listed = [schema["x-required-for-helm"]].flat();
  const names = listed.every((name) => typeof name === "string") ? listed : [];
  return {
    ...schema,
    required: [...new Set([...(schema.required ?? []), ...names])],
    properties: mapProperties(schema, forHelm),
  };
});
