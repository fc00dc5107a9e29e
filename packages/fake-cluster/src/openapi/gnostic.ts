import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";

/** One byte a character: joining tens of thousands of small Buffers would be many times slower. */
type Bytes = string;

/**
 * An OpenAPI 2 document in the protobuf form that kubectl asks for: `openapi.v2.Document` of google/gnostic-models.
 * It holds what kubectl reads: the parameters of operations, and the structure of types.
 */
export function encodeDocument({ swagger, info, paths, definitions }: JsonObject): Uint8Array {
  const { title, version } = objectOf(info);
  const parts = [
    text(1, swagger),
    message(2, [text(1, title), text(2, version)]),
    message(8, named(2, paths, pathItem)),
    message(9, named(1, definitions, schema)),
  ];
  return Buffer.from(parts.join(""), "latin1");
}

const METHOD_NUMBERS = { get: 2, put: 3, post: 4, delete: 5, patch: 8 };

function pathItem(item: JsonObject): Bytes[] {
  return Object.entries(METHOD_NUMBERS).flatMap(([method, number]) =>
    item[method] ? [message(number, operation(objectOf(item[method])))] : [],
  );
}

function operation(described: JsonObject): Bytes[] {
  const queries = listOf(described.parameters)
    .map(objectOf)
    .filter((parameter) => parameter.in === "query")
    .map(({ name, type }) => message(3, [text(2, "query"), text(4, name), text(6, type)]));
  return [
    ...listOf(described.consumes).map((type) => text(7, type)),
    ...queries.map((query) => message(8, [message(1, [message(2, [query])])])),
    ...extensions(13, described),
  ];
}

function schema(described: JsonObject): Bytes[] {
  const { $ref, format, description, required, additionalProperties, type, items, properties } = described;
  return [
    text(1, $ref),
    text(2, format),
    text(4, description),
    ...listOf(required).map((key) => text(19, key)),
    ...listOf(described.enum).map((value) => message(20, anyValue(value))),
    isObject(additionalProperties) ? message(21, [message(1, schema(additionalProperties))]) : NOTHING,
    type ? message(22, [text(1, type)]) : NOTHING,
    isObject(items) ? message(23, [message(1, schema(items))]) : NOTHING,
    properties ? message(25, named(1, properties, schema)) : NOTHING,
    ...extensions(31, described),
  ];
}

function extensions(number: number, holder: JsonObject): Bytes[] {
  return Object.entries(holder)
    .filter(([name]) => name.startsWith("x-"))
    .map(([name, value]) => message(number, [text(1, name), message(2, anyValue(value))]));
}

/** Free-form values travel as YAML, which JSON is. */
function anyValue(value: Json): Bytes[] {
  return [text(2, JSON.stringify(value))];
}

function named(number: number, members: Json | undefined, encode: (member: JsonObject) => Bytes[]): Bytes[] {
  return Object.entries(objectOf(members)).map(([name, member]) =>
    message(number, [text(1, name), message(2, encode(objectOf(member)))]),
  );
}

const NOTHING = "";

function text(number: number, value: Json | undefined): Bytes {
  if (typeof value !== "string") return NOTHING;
  return message(number, [/^[ -~]*$/.test(value) ? value : Buffer.from(value).toString("latin1")]);
}

function message(number: number, parts: Bytes[]): Bytes {
  const content = parts.join("");
  return varint(number * 8 + 2) + varint(content.length) + content;
}

function varint(value: number): Bytes {
  return value < 0x80 ? String.fromCharCode(value) : String.fromCharCode((value & 0x7f) | 0x80) + varint(value >>> 7);
}

function objectOf(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}
