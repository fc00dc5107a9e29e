import type { Json, JsonObject } from "../../json/types";
import { Char } from "../chars";
import type { Malformed } from "../malformed";
import { missingKey, readExplicitKey, readKey } from "./block-keys";
import { readBlockScalar, startsBlockScalar } from "./block-scalar";
import { type Cursor, END, Unsure } from "./cursor";
import { addEntry, COLLECTION_AS_KEY, withFastProperties } from "./entries";
import { readFlow, startsFlow } from "./flow";
import { readPlain, startsPlain } from "./plain";
import { cannotStartValue, readAlias, readProperties, scalarValue, startsProperties } from "./properties";
import { isQuote, readQuoted } from "./quoted";
import type { Key } from "./scalars";

// Each function starts on a token and leaves the cursor on the first token of a later line.
// `indent` is the column of the keys or dashes of the block around the value.

/** Reads the document that the cursor has opened, as Kubernetes does, or throws `Malformed` or `Unsure`. */
export function readDocument(cursor: Cursor): Json {
  const document = readNested(cursor, END, false, undefined);
  if (cursor.column === END) return document;
  throw cursor.failure(
    "this line is no part of what stands above it, and Kubernetes would drop it. " +
      'Check the indentation, or start a new document with "---".',
  );
}

/** A value where a block may start. A list under a key may have its dashes in the key's own column. */
function readNested(cursor: Cursor, indent: number, isUnderKey: boolean, tag: string | undefined): Json {
  const { column, at } = cursor;
  if (column === END || column < indent) return scalarValue(cursor, "", true, tag, at);
  if (cursor.isAt(Char.Dash) && (column > indent || isUnderKey)) return readList(cursor, column);
  if (column === indent && !startsBlockScalar(cursor.char())) return scalarValue(cursor, "", true, tag, at);
  const key = readKey(cursor);
  if (key !== undefined || cursor.isAt(Char.Question)) return readMapping(cursor, column, key, at);
  return readInline(cursor, indent, isUnderKey, tag);
}

function readList(cursor: Cursor, indent: number): Json[] {
  const items: Json[] = [];
  cursor.enterCollection();
  do {
    cursor.budget.spend(cursor.at++);
    cursor.skip(false);
    items.push(readNested(cursor, indent, false, undefined));
  } while (cursor.column === indent && cursor.isAt(Char.Dash));
  if (cursor.column > indent) throw misaligned(cursor);
  cursor.depth--;
  // A list that grew by `push` holds spare room, which a copy drops.
  return items.slice();
}

function readMapping(cursor: Cursor, indent: number, firstKey: Key | undefined, start: number): JsonObject {
  const entries: JsonObject = {};
  let size = 1;
  cursor.enterCollection();
  for (let key = firstKey; ; key = readKey(cursor), size++) {
    const { at, lineStart } = cursor;
    cursor.budget.spend(at);
    if (key === undefined) readExplicitEntry(cursor, indent, entries);
    else {
      cursor.skip(true);
      const isInline = cursor.lineStart === lineStart;
      const value = isInline
        ? readInline(cursor, indent, true, undefined)
        : readNested(cursor, indent, true, undefined);
      addEntry(entries, key, value, cursor, at);
    }
    if (cursor.column !== indent) break;
  }
  if (cursor.column > indent) throw misaligned(cursor);
  cursor.depth--;
  const mapping = cursor.mappingStarts ? entries : withFastProperties(entries, size);
  cursor.mappingStarts?.set(mapping, start);
  return mapping;
}

function readExplicitEntry(cursor: Cursor, indent: number, mapping: JsonObject): void {
  if (!cursor.isAt(Char.Question)) throw missingKey(cursor);
  const { at } = cursor;
  const key = readExplicitKey(cursor, indent);
  finishLine(cursor, at);
  let value: Json = null;
  if (cursor.column === indent && cursor.isAt(Char.Colon)) {
    cursor.at++;
    cursor.skip(false);
    value = readNested(cursor, indent, true, undefined);
  }
  addEntry(mapping, key, value, cursor, at);
}

/** A value that starts on the current line, and so is no block list or mapping. */
function readInline(cursor: Cursor, indent: number, isUnderKey: boolean, tag: string | undefined): Json {
  const { at } = cursor;
  const first = cursor.char();
  let value: Json;
  if (startsPlain(cursor, false)) value = scalarValue(cursor, readPlain(cursor, indent, false), true, tag, at);
  else if (isQuote(first)) value = scalarValue(cursor, readQuoted(cursor), false, tag, at);
  else if (startsFlow(first)) value = readFlow(cursor, indent);
  else if (startsBlockScalar(first)) value = scalarValue(cursor, readBlockScalar(cursor, indent), false, tag, at);
  else if (first === Char.Star) value = readAlias(cursor);
  else if (startsProperties(first)) return readWithProperties(cursor, indent, isUnderKey);
  else throw cannotStartValue(cursor);
  finishLine(cursor, at);
  return value;
}

function readWithProperties(cursor: Cursor, indent: number, isUnderKey: boolean): Json {
  const { lineStart } = cursor;
  const { anchor, tag } = readProperties(cursor);
  cursor.skip(true);
  const isInline = cursor.lineStart === lineStart;
  const first = cursor.char();
  if (cursor.column > indent && (startsProperties(first) || first === Char.Star)) throw new Unsure();
  // They belong to an empty key.
  if (isInline && cursor.isAt(Char.Colon)) throw new Unsure();
  const value = (isInline ? readInline : readNested)(cursor, indent, isUnderKey, tag);
  if (anchor) anchor.value = value;
  return value;
}

/** Moves on from the value that began at `start`, after which its line may only hold a comment. */
function finishLine(cursor: Cursor, start: number): void {
  const { at, lineStart } = cursor;
  cursor.skip(at !== lineStart);
  if (cursor.lineStart !== lineStart || cursor.column === END || cursor.isFirstOnLine()) return;
  if (!cursor.isAt(Char.Colon)) throw cursor.failure("text follows the end of a value. Put the whole value in quotes.");
  const first = cursor.codes[start] ?? 0;
  if (first === Char.Star) throw new Unsure();
  if (startsFlow(first)) throw cursor.failure(COLLECTION_AS_KEY);
  throw cursor.failure(
    start < lineStart
      ? "a key cannot start here, since the line continues the value above it. Check the indentation and the colons."
      : 'a value without quotes cannot hold ": ". Put it in quotes, or give the key a line of its own.',
  );
}

function misaligned(cursor: Cursor): Malformed {
  return cursor.failure("the indentation of this line matches no key or list item above it.");
}
