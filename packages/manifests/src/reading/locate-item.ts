import { isObject } from "../json/objects";
import type { Json } from "../json/types";
import { Budget } from "./budget";
import { isBlank } from "./chars";
import { Malformed } from "./malformed";
import type { Stream } from "./stream";
import { readDocument } from "./yaml/block";
import { Cursor, Unsure } from "./yaml/cursor";

/**
 * The offset of an item of a `kind: List`, if it can be told. It reads the document again,
 * so that reading pays nothing for places that only an error needs.
 */
export function locateItem(stream: Stream, document: number, path: number[]): number | undefined {
  let from = stream.starts[document] ?? 0;
  while (isBlank(stream.text.charCodeAt(from - 1))) from--;
  const text = `${stream.text.slice(from, stream.ends[document]).replaceAll("\r", " ")}\n`;
  const cursor = new Cursor(text, new Budget(stream.text.length));
  cursor.mappingStarts = new Map();
  let value: Json | undefined;
  try {
    cursor.open(0, text.length);
    value = readDocument(cursor);
  } catch (error) {
    if (error instanceof Unsure || error instanceof Malformed) return undefined;
    throw error;
  }
  for (const index of path) value = isObject(value) && Array.isArray(value.items) ? value.items[index] : undefined;
  const offset = isObject(value) ? cursor.mappingStarts.get(value) : undefined;
  return offset === undefined ? undefined : from + offset;
}
