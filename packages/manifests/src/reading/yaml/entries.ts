import { isObject, setOwn } from "../../json/objects";
import type { Json, JsonObject } from "../../json/types";
import { Malformed } from "../malformed";
import type { Cursor } from "./cursor";
import { type Key, MERGE } from "./scalars";

export const COLLECTION_AS_KEY = "a key cannot be a list or a mapping. If it is text, put it in quotes.";

/** A key without `?` must reach its colon within so many characters. */
export const MAX_KEY_LENGTH = 1024;

/** The last of equal keys wins. Unlike in the YAML standard, a merge also overwrites the keys before it. */
export function addEntry(mapping: JsonObject, key: Key, value: Json, cursor: Cursor, offset: number): void {
  if (key !== MERGE) {
    cursor.keys?.add(mapping, key, offset);
    setOwn(mapping, key, value);
  } else if (!Array.isArray(value) || cursor.anchors.isAliased(value)) merge(mapping, value, offset);
  else for (const source of value.toReversed()) merge(mapping, source, offset);
}

function merge(mapping: JsonObject, source: Json, offset: number): void {
  if (!isObject(source)) {
    throw new Malformed(offset, 'the merge key "<<" takes a mapping, or a list of them such as [*a, *b].');
  }
  for (const [key, value] of Object.entries(source)) setOwn(mapping, key, value);
}

const SLOW_FROM_KEYS = 16;
const SLOW_ANYWAY_FROM_KEYS = 128;

/** V8 turns an object that grew key by key into a hash table. A copy has fast properties again, as JSON.parse gives. */
export function withFastProperties(mapping: JsonObject, size: number): JsonObject {
  return size < SLOW_FROM_KEYS || size >= SLOW_ANYWAY_FROM_KEYS ? mapping : { ...mapping };
}
