import { getOwn, isObject } from "../json/objects";
import type { Json } from "../json/types";
import { Budget } from "./budget";
import { isBlank } from "./chars";
import { visitJsonKeys } from "./json-keys";
import { Malformed } from "./malformed";
import type { Stream } from "./stream";
import { readDocument } from "./yaml/block";
import { Cursor, Unsure } from "./yaml/cursor";
import { KeyLog } from "./yaml/key-log";

export type Path = readonly (string | number)[];

/**
 * The offset of a key of a document, or of a mapping in a list, or else of the nearest place above it that can be
 * told. It reads the document again, so that reading pays nothing for places that only a message needs.
 */
export function locate(stream: Stream, document: number, path: Path): number | undefined {
  const isJsonKey = document < stream.jsonCount && typeof path.at(-1) === "string";
  return (isJsonKey ? locateInJson : locateInYaml)(stream, document, path);
}

function locateInJson(stream: Stream, document: number, wanted: Path): number | undefined {
  const from = stream.starts[document] ?? 0;
  let found: number | undefined;
  visitJsonKeys(stream.textOf(document), ({ offset, path }) => {
    if (path.length === wanted.length && path.every((step, index) => step === wanted[index])) found = from + offset;
    return false;
  });
  return found;
}

function locateInYaml(stream: Stream, document: number, path: Path): number | undefined {
  let from = stream.starts[document] ?? 0;
  while (isBlank(stream.text.charCodeAt(from - 1))) from--;
  const text = `${stream.text.slice(from, stream.ends[document]).replaceAll("\r", " ")}\n`;
  const cursor = new Cursor(text, new Budget(stream.text.length));
  cursor.mappingStarts = new Map();
  cursor.keys = new KeyLog();
  let value: Json | undefined;
  try {
    cursor.open(0, text.length);
    value = readDocument(cursor);
  } catch (error) {
    if (error instanceof Unsure || error instanceof Malformed) return undefined;
    throw error;
  }
  let offset: number | undefined;
  for (const step of path) {
    if (typeof step === "number") {
      value = Array.isArray(value) ? value[step] : undefined;
      if (isObject(value)) offset = cursor.mappingStarts.get(value) ?? offset;
    } else if (isObject(value)) {
      offset = cursor.keys.offsetOf(value, step) ?? offset;
      value = getOwn(value, step);
    }
  }
  return offset === undefined ? undefined : from + offset;
}
