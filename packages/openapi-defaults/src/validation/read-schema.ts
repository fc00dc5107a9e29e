import type { Json, JsonObject } from "@hookrig/manifests";
import { InputError, isObject, once } from "@hookrig/manifests/internal";
import type { Schema } from "./schema";

/** A keyword whose value has the wrong type, which makes the whole schema unreadable in Go. */
export class KeywordError extends InputError {
  constructor(
    readonly location: string,
    readonly value: Json,
    readonly expected: string,
  ) {
    super(`${location || "the schema"} must be ${expected}, but it is ${JSON.stringify(value).slice(0, 80)}`);
  }
}

interface ReadOptions {
  /** Go's plain JSON decoder takes `minlength` for `minLength`; that of Kubernetes does not. */
  ignoreCase?: boolean;
  /** Gives what stands in place of a schema with a `$ref`. */
  resolve?: (reference: string, location: string) => Schema;
}

type Reader = (value: Json, location: string, options: ReadOptions) => unknown;

function plain(expected: string, accepts: (value: Json) => boolean): Reader {
  return (value, location) => {
    if (!accepts(value)) throw new KeywordError(location, value, expected);
    return value;
  };
}

function listOf(expected: string, readItem: Reader): Reader {
  return (value, location, options) => {
    if (!Array.isArray(value)) throw new KeywordError(location, value, expected);
    return value.map((item, index) => readItem(item, `${location}[${index}]`, options));
  };
}

function mapOf(readMember: Reader): Reader {
  return (value, location, options) => {
    if (!isObject(value)) throw new KeywordError(location, value, "a map");
    return new Map(Object.entries(value).map(([key, item]) => [key, readMember(item, `${location}[${key}]`, options)]));
  };
}

const keywords = once(() => {
  const text = plain("a string (put it in quotes)", (value) => typeof value === "string");
  const flag = plain("true or false", (value) => typeof value === "boolean");
  const names = listOf("a list of names", (value, ...rest) => text(value ?? "", ...rest));
  const schemas = listOf("a list of schemas", readSchema);
  const groups: [Reader, string][] = [
    [text, "format title description pattern id discriminator"],
    [flag, "nullable uniqueItems readOnly"],
    [
      plain("true or false (the bound itself goes in minimum or maximum)", (value) => typeof value === "boolean"),
      "exclusiveMinimum exclusiveMaximum",
    ],
    [plain("a number", (value) => typeof value === "number"), "minimum maximum multipleOf"],
    [plain("a whole number", Number.isInteger), "minLength maxLength minItems maxItems minProperties maxProperties"],
    [plain("a list", Array.isArray), "enum"],
    [plain("a map", isObject), "externalDocs xml"],
    [(value) => value, "default"],
    [(value) => (typeof value === "string" ? value : undefined), "$ref"],
    [names, "required"],
    [(value, ...rest) => names(typeof value === "string" ? [value] : value, ...rest), "type"],
    [readSchema, "not"],
    [schemas, "allOf anyOf oneOf"],
    [mapOf(readSchema), "properties patternProperties definitions"],
    [
      (value, ...rest) => (isObject(value) ? readSchema(value, ...rest) : value !== false),
      "additionalProperties additionalItems",
    ],
    [
      (value, ...rest) =>
        isObject(value) ? readSchema(value, ...rest) : schemas(Array.isArray(value) ? value : [], ...rest),
      "items",
    ],
    [
      mapOf((value, ...rest) =>
        isObject(value) ? readSchema(value, ...rest) : names(Array.isArray(value) ? value : [], ...rest),
      ),
      "dependencies",
    ],
  ];
  return new Map(groups.flatMap(([read, list]) => list.split(" ").map((name) => [name.toLowerCase(), { name, read }])));
});

/** Checks the keywords of a schema as Go's decoders do. A null keyword is absent, and an unknown one is let be. */
export function readSchema(document: Json, location: string, options: ReadOptions): Schema {
  if (document === null) return {};
  if (!isObject(document)) throw new KeywordError(location, document, "a map of keywords");
  const { resolve, ...withoutReferences } = options;
  if (!resolve || typeof document.$ref !== "string" || document.$ref === "")
    return readKeywords(document, location, options);
  // What stands beside a reference is dropped, but must still decode.
  readKeywords(document, location, withoutReferences);
  return resolve(document.$ref, location);
}

function readKeywords(document: JsonObject, location: string, options: ReadOptions): Schema {
  const schema: Record<string, unknown> = {};
  // Of two spellings of one keyword, the later in this order wins.
  for (const key of options.ignoreCase ? Object.keys(document).sort() : Object.keys(document)) {
    const value = document[key] ?? null;
    if (key.startsWith("x-")) schema[key] = value;
    const keyword = keywords().get(key.toLowerCase());
    if (!keyword || value === null || (key !== keyword.name && !options.ignoreCase)) continue;
    const read = keyword.read(value, location === "" ? key : `${location}.${key}`, options);
    schema[keyword.name === "items" && Array.isArray(read) ? "tuple" : keyword.name] = read;
  }
  return schema as Schema;
}
