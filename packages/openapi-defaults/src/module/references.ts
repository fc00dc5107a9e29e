import { dirname, resolve } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import type { Json, JsonObject } from "@hookrig/manifests";
import { didYouMean, getOwn, InputError, isObject } from "@hookrig/manifests/internal";
import { type Files, parseSchemaFile } from "../files/schema-file";
import { KeywordError, readSchema } from "../validation/read-schema";
import type { Schema } from "../validation/schema";

/** The most references that may lead into one another, which keeps every walk within the stack. */
const MAX_REFERENCE_CHAIN = 100;

/** The schema of a file, with each `$ref` replaced by its target. Targets are shared, so the size stays linear. */
export function readExpanded(rootPath: string, rootBytes: Uint8Array, files: Files): Schema {
  const documents = new Map<string, JsonObject>([[rootPath, parseSchemaFile(rootBytes, rootPath)]]);
  const targets = new Map<string, Schema>();
  const underway = new Set<string>();
  const circular = new Set<string>();

  function read(value: Json, path: string, location: string): Schema {
    try {
      return readSchema(value, location, { ignoreCase: true, resolve: (reference, at) => follow(reference, path, at) });
    } catch (error) {
      throw error instanceof KeywordError
        ? new InputError(`${path}: ${error.message}. The operator would not load this schema.`)
        : error;
    }
  }

  function follow(reference: string, from: string, at: string): Schema {
    const refuse = (why: string) =>
      new InputError(`${from}: the $ref ${JSON.stringify(reference)} at ${at || "the root"} ${why}`);
    const [file = "", pointer = ""] = reference.split("#").map((part) => decodePercents(part));
    if (/^https?:/i.test(file))
      throw refuse("is a URL, and nothing is fetched. Save that schema to a file, and refer to the file.");
    const path = file === "" ? from : resolve(dirname(from), file.replace(/^file:\/\//, ""));
    const key = `${path}#${pointer}`;
    if (underway.has(key)) circular.add(key);
    // The operator expands no reference to a schema that holds itself, not even the outermost.
    const unexpanded = { recursive: () => targets.get(key) ?? {} };
    if (circular.has(key)) return unexpanded;
    const known = targets.get(key);
    if (known) return known;
    if (underway.size >= MAX_REFERENCE_CHAIN)
      throw refuse(`is past the limit of ${MAX_REFERENCE_CHAIN} references within one another.`);
    if (!documents.has(path) && !files.exists(path)) throw refuse(`leads nowhere: there is no file ${path}.`);
    const document = documents.get(path) ?? parseSchemaFile(files.read(path), path);
    documents.set(path, document);
    underway.add(key);
    const target = read(pointInto(document, pointer, refuse), path, pointer.slice(1).replaceAll("/", "."));
    underway.delete(key);
    targets.set(key, target);
    return circular.has(key) ? unexpanded : target;
  }

  return read(documents.get(rootPath) ?? {}, rootPath, "");
}

function pointInto(document: Json, pointer: string, refuse: (why: string) => InputError): Json {
  let value = document;
  for (const token of pointer.startsWith("/") ? pointer.slice(1).split("/") : []) {
    const key = token.replaceAll("~1", "/").replaceAll("~0", "~");
    const next = Array.isArray(value) ? value[Number(key)] : isObject(value) ? getOwn(value, key) : undefined;
    if (next === undefined) {
      const hint =
        didYouMean(key, isObject(value) ? Object.keys(value) : []) ||
        " References are resolved before x-extend, so define it in this file.";
      throw refuse(
        `leads nowhere: there is no ${JSON.stringify(key)}. The operator would not load this schema.${hint}`,
      );
    }
    value = next;
  }
  return value;
}
