import { InputError } from "../errors/input-error";
import { refuseUnknownKeys } from "../errors/unknown-keys";
import { isObject } from "../json/objects";
import { toJson } from "../json/to-json";
import type { Json, JsonObject } from "../json/types";
import { parseShortJson } from "./json-stream";
import { readStream } from "./read-stream";
import { findRepeatedKeys, type Slip } from "./slips";
import { decodeText, describeType } from "./text";

const MOST_SLIPS = 20;

export interface ReadOptions {
  /** A file name or other label, for errors. */
  source?: string;
}

export function sourceOf(options: ReadOptions | undefined): string | undefined {
  // `texts.map(parseDocuments)` passes an index here.
  if (options === undefined || options === null || typeof options === "number") return undefined;
  if (typeof options !== "object") throw new InputError("The options of a reader are an object: write { source }.");
  refuseUnknownKeys(options, ["source"], "reading options");
  if (options.source === undefined || typeof options.source === "string") return options.source;
  throw new InputError(`The source of a text is a name such as "state.yaml", not ${describeType(options.source)}.`);
}

/** Every document of a YAML or JSON text, as Kubernetes reads it. Empty and null documents are skipped. */
export function parseDocuments(input: string | Uint8Array, options?: ReadOptions): Json[] {
  const source = sourceOf(options);
  const text = decodeText(input, source);
  const short = parseShortJson(text);
  return short === undefined ? readStream(text, source).documents : [short];
}

/** The one document of a text; undefined if it is blank. */
export function parseDocument(input: string | Uint8Array, options?: ReadOptions): Json | undefined {
  return onlyDocument(input, sourceOf(options));
}

/** A values document, as a copy of its own. Nothing, or a blank text, is `{}`. */
export function parseValues(input: string | Uint8Array | object | undefined, source: string): JsonObject {
  if (input === undefined) return {};
  const isText = typeof input === "string" || ArrayBuffer.isView(input);
  const values = isText ? (onlyDocument(input as string | Uint8Array, source) ?? {}) : toJson(input, source);
  if (isObject(values)) return values;
  throw new InputError(`${source}: expected a mapping of keys to values, but got ${describeType(values)}.`);
}

/** What is doubtful in a file of values. */
export function slipsInValues(input: Uint8Array, source: string): string[] {
  const stream = readStream(decodeText(input, source), source, true);
  if (stream.documents.length === 0)
    return [`${source}: it is empty or has only comments. Put the values in it, or write {} for none.`];
  const slips: Slip[] = [];
  findRepeatedKeys(stream, slips);
  return slips.slice(0, MOST_SLIPS).map((slip) => slip());
}

function onlyDocument(input: string | Uint8Array, source: string | undefined): Json | undefined {
  const text = decodeText(input, source);
  const short = parseShortJson(text);
  if (short !== undefined) return short;
  const stream = readStream(text, source);
  if (stream.documents.length <= 1) return stream.documents[0];
  throw new InputError(`${stream.describe(1)}: expected one document, but a second starts here. Join the two.`);
}
