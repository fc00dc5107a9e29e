import { dirname, posix, resolve } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import type { Json, JsonObject } from "@hookrig/manifests";
import type { Mounts } from "@hookrig/manifests/internal";
import { didYouMean, getOwn, InputError, isObject } from "@hookrig/manifests/internal";
import { localPath } from "../files/mounts";
import { type Files, parseSchemaFile } from "../files/schema-file";
import { KeywordError, readSchema } from "../validation/read-schema";
import type { Schema } from "../validation/schema";

/** The most references that may lead into one another, which keeps every walk within the stack. */
const MAX_REFERENCE_CHAIN = 100;

interface SchemaFile {
  path: string;
  /** Where the operator finds it, if an absolute reference led here. Its own references start from there. */
  inImage?: string;
}

/** The schema of a file, with each `$ref` replaced by its target. Targets are shared, so the size stays linear. */
export function readExpanded(rootPath: string, rootBytes: Uint8Array, files: Files, mounts: Mounts): Schema {
  const documents = new Map<string, JsonObject>([[rootPath, parseSchemaFile(rootBytes, rootPath)]]);
  const targets = new Map<string, Schema>();
  const underway = new Set<string>();
  const circular = new Set<string>();

  function read(value: Json, file: SchemaFile, location: string): Schema {
    try {
      return readSchema(value, location, { ignoreCase: true, resolve: (reference, at) => follow(reference, file, at) });
    } catch (error) {
      throw error instanceof KeywordError
        ? new InputError(`${file.path}: ${error.message}. The operator would not load this schema.`)
        : error;
    }
  }

  function follow(reference: string, from: SchemaFile, at: string): Schema {
    const refuse = (why: string) =>
      new InputError(`${from.path}: the $ref ${JSON.stringify(reference)} at ${at || "the root"} ${why}`);
    const [name = "", pointer = ""] = reference.split("#").map((part) => decodePercents(part));
    if (/^https?:/i.test(name))
      throw refuse("is a URL, and nothing is fetched. Save that schema to a file, and refer to the file.");
    const file = name === "" ? from : locate(name.replace(/^file:\/\//, ""), from, mounts);
    const { path } = file;
    const key = `${file.inImage ?? path}#${pointer}`;
    if (underway.has(key)) circular.add(key);
    // The operator expands no reference to a schema that holds itself, not even the outermost.
    const unexpanded = { recursive: () => targets.get(key) ?? {} };
    if (circular.has(key)) return unexpanded;
    const known = targets.get(key);
    if (known) return known;
    if (underway.size >= MAX_REFERENCE_CHAIN)
      throw refuse(`is past the limit of ${MAX_REFERENCE_CHAIN} references within one another.`);
    if (!documents.has(path) && !files.exists(path)) throw refuse(`leads nowhere: ${missing(file)}`);
    const document = documents.get(path) ?? parseSchemaFile(files.read(path), path);
    documents.set(path, document);
    underway.add(key);
    const target = read(pointInto(document, pointer, refuse), file, pointer.slice(1).replaceAll("/", "."));
    underway.delete(key);
    targets.set(key, target);
    return circular.has(key) ? unexpanded : target;
  }

  return read(documents.get(rootPath) ?? {}, { path: rootPath }, "");
}

function locate(name: string, from: SchemaFile, mounts: Mounts): SchemaFile {
  if (from.inImage === undefined && !posix.isAbsolute(name)) return { path: resolve(dirname(from.path), name) };
  const inImage = posix.resolve(posix.dirname(from.inImage ?? "/"), name);
  return { path: localPath(inImage, mounts), inImage };
}

function missing({ path, inImage }: SchemaFile): string {
  const fact = `there is no file ${path}`;
  if (inImage === undefined) return `${fact}.`;
  if (inImage !== path) return `${fact}, which mounts give for ${inImage}. Correct mounts, or add the file.`;
  const folder = JSON.stringify(posix.dirname(inImage));
  return `${fact}. If it is a file of the image, show a local copy there with mounts: {${folder}: "local/folder"}.`;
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
