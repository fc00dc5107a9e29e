import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { typeEntry, typeNameOf } from "../typed/type-table";
import { type Definitions, defined } from "./definitions";
import { type DescribedResource, groupVersionKind } from "./resource";

const OPEN = "x-kubernetes-preserve-unknown-fields";

/** Defines a kind and its list, and gives references to them. */
export function defineKind(
  resource: DescribedResource,
  definitions: Definitions,
): { item: JsonObject; list: JsonObject } {
  const { group, version, kind, custom } = resource;
  if (!custom) {
    const name = typeNameOf(group ? `${group}/${version}` : version, kind);
    const item = definitions.builtIn(typeEntry(name) ? name : "object");
    return { item, list: typeEntry(`${name}List`) ? definitions.builtIn(`${name}List`) : item };
  }
  const name = `${group.split(".").reverse().join(".")}.${version}.${kind}`;
  const item = definitions.add(name, {
    ...customSchema(custom.schema ?? { [OPEN]: true }, definitions),
    "x-kubernetes-group-version-kind": [groupVersionKind(resource)],
  });
  const list = definitions.add(`${name}List`, {
    type: "object",
    required: ["items"],
    properties: { ...header("meta.v1.ListMeta", definitions), items: { type: "array", items: item } },
    "x-kubernetes-group-version-kind": [groupVersionKind({ ...resource, kind: `${kind}List` })],
  });
  return { item, list };
}

function header(metadataType: string, definitions: Definitions): JsonObject {
  const metadata = definitions.builtIn(metadataType);
  return {
    apiVersion: { type: "string" },
    kind: { type: "string" },
    metadata: definitions.version === 3 ? { allOf: [metadata] } : metadata,
  };
}

function customSchema(schema: JsonObject, definitions: Definitions): JsonObject {
  if (definitions.version === 2 && schema[OPEN]) return { type: "object" };
  return withHeader({ ...publish(schema, definitions), type: "object" }, definitions);
}

function withHeader(schema: JsonObject, definitions: Definitions): JsonObject {
  const own = isObject(schema.properties) ? schema.properties : {};
  return { ...schema, properties: { ...own, ...header("meta.v1.ObjectMeta", definitions) } };
}

function publish(given: JsonObject, definitions: Definitions): JsonObject {
  const nested = (child: Json | undefined) => (isObject(child) ? publish(child, definitions) : child);
  const schema = definitions.version === 2 ? forVersion2(given) : given;
  const { properties, items, additionalProperties } = schema;
  const published = defined({
    ...schema,
    items: nested(items),
    additionalProperties: nested(additionalProperties),
    properties: isObject(properties)
      ? defined(Object.fromEntries(Object.entries(properties).map(([key, child]) => [key, nested(child)])))
      : undefined,
  });
  const isEmbedded = schema["x-kubernetes-embedded-resource"] && (definitions.version === 3 || !schema[OPEN]);
  return isEmbedded ? withHeader(published, definitions) : published;
}

/** kubectl validates against version 2, which cannot say all that a CRD can. Loosens it, so that no valid object fails. */
function forVersion2(schema: JsonObject): JsonObject {
  const { allOf: _all, anyOf: _any, oneOf: _one, not: _not, nullable, ...rest } = schema;
  if (nullable || rest[OPEN]) {
    delete rest.items;
    delete rest.properties;
    delete rest.type;
  }
  if (Array.isArray(rest.required)) {
    const properties = isObject(schema.properties) ? schema.properties : {};
    rest.required = rest.required.filter((key) => !isNullable(properties[String(key)] ?? schema.additionalProperties));
  }
  return rest;
}

function isNullable(schema: Json | undefined): boolean {
  return isObject(schema) && schema.nullable === true;
}
