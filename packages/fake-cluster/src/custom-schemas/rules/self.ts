import {
  bytes,
  DYN,
  duration,
  fail,
  fingerprint,
  fromJson,
  is,
  type List,
  list,
  named,
  objectView,
  STRING,
  type Type,
  timestamp,
  type Value,
} from "@hookrig/cel/internal";
import type { Json } from "@hookrig/manifests";
import { isObject, memoizeByObject, once, parseTimestamp } from "@hookrig/manifests/internal";
import { isInt64, memberSchema, type Schema, valuesSchema } from "@hookrig/openapi-defaults/internal";
import { parseLooseDuration } from "../formats";
import { isEmbedded, isIntOrString, listMapKeys, listTypeOf, typeOf } from "../structure";

const RESERVED =
  /^(true|false|null|in|as|break|const|continue|else|for|function|if|import|let|loop|package|namespace|return|var|void|while)$/;
const ESCAPES: Record<string, string> = { __: "__underscores__", ".": "__dot__", "-": "__dash__", "/": "__slash__" };

/** The names by which a rule can reach a property. */
function celNames(key: string): string[] {
  if (RESERVED.test(key)) return [`__${key}__`, key];
  return /^[A-Za-z_./-][\w./-]*$/.test(key) ? [key.replace(/__|[./-]/g, (part) => ESCAPES[part] ?? part)] : [];
}

const keysByCelName = memoizeByObject(
  (schema: Schema) =>
    new Map([...(schema.properties?.keys() ?? [])].flatMap((key) => celNames(key).map((name) => [name, key]))),
);

export function propertyNamed(schema: Schema, celName: string): Schema | undefined {
  return schema.properties?.get(keysByCelName(schema).get(celName) ?? celName);
}

/** A resource shows rules its type and its name, whether or not its schema has them. */
export const asResource = memoizeByObject((schema: Schema): Schema => {
  const { properties = new Map<string, Schema>() } = schema;
  const metadata = properties.get("metadata")?.properties;
  if (properties.has("kind") && properties.has("apiVersion") && metadata?.has("name") && metadata.has("generateName"))
    return schema;
  const text = { type: ["string"] };
  const names = { type: ["object"], properties: new Map(Object.entries({ name: text, generateName: text })) };
  return { ...schema, properties: new Map([...properties, ["kind", text], ["apiVersion", text], ["metadata", names]]) };
});

const SCALAR_TYPES: Record<string, string> = { boolean: "bool", integer: "int", number: "double" };
const STRING_TYPES: Record<string, string> = {
  byte: "bytes",
  duration: "duration",
  date: "timestamp",
  "date-time": "timestamp",
};

/** The type of `self`; undefined where the schema says too little, which hides the value from rules. */
export const celTypeOf = memoizeByObject((given: Schema): Type | undefined => {
  if (isIntOrString(given)) return DYN;
  const schema = isEmbedded(given) ? asResource(given) : given;
  const type = typeOf(schema);
  if (type === "string") return named(STRING_TYPES[schema.format ?? ""] ?? "string");
  if (type !== "array" && type !== "object")
    return Object.hasOwn(SCALAR_TYPES, type) ? named(SCALAR_TYPES[type] ?? "") : undefined;
  const members = type === "array" ? schema.items : valuesSchema(schema);
  if (type === "object" && !members) return { ...named("object"), fields: once(() => fieldTypes(schema)) };
  const memberType = members && celTypeOf(members);
  return memberType && (type === "array" ? named("list", memberType) : named("map", STRING, memberType));
});

function fieldTypes(schema: Schema): Map<string, Type> {
  const fields = new Map<string, Type>();
  for (const [key, property] of schema.properties ?? []) {
    const type = celTypeOf(property);
    if (type) for (const name of celNames(key)) fields.set(name, type);
  }
  return fields;
}

/** A value as a rule sees it: typed by its schema. */
export function celValueOf(value: Json, given: Schema | undefined): Value {
  if (!given || value === null) return fromJson(value);
  if (typeof value === "number") return typeOf(given) !== "number" && isInt64(value) ? BigInt(value) : value;
  if (typeof value === "string") return isIntOrString(given) ? value : stringValue(value, given.format);
  if (Array.isArray(value)) return listValue(value, given);
  if (!isObject(value)) return value;
  const schema = isEmbedded(given) ? asResource(given) : given;
  return objectView(
    value,
    // A declared field that is null counts as absent.
    (member, key) =>
      member === null && schema.properties?.has(key) ? undefined : celValueOf(member, memberSchema(schema, key)),
    (name) => keysByCelName(schema).get(name) ?? name,
  );
}

function stringValue(text: string, format: string | undefined): Value {
  const malformed = () => fail(`Invalid ${format} formatted string ${text}`);
  switch (format) {
    case "byte":
      return bytes(Buffer.from(text, "base64"));
    case "duration":
      return duration(parseLooseDuration(text) ?? malformed());
    case "date":
      return timestamp(parseTimestamp(`${text}T00:00:00Z`) ?? malformed());
    case "date-time":
      return timestamp(parseTimestamp(text) ?? malformed());
    default:
      return text;
  }
}

function listValue(items: Json[], schema: Schema): List {
  const plain = list(items.map((item) => celValueOf(item, schema.items)));
  if (listTypeOf(schema) === "set") return { ...plain, identify: fingerprint };
  if (listTypeOf(schema) !== "map") return plain;
  const keys = listMapKeys(schema);
  return {
    ...plain,
    identify: (item) => keys.map((key) => fingerprint(is(item, "map") ? item.get(key) : item)).join(),
  };
}
