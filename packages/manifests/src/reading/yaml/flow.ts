import type { Json, JsonObject } from "../../json/types";
import { Char } from "../chars";
import { Malformed } from "../malformed";
import { type Cursor, END, Unsure } from "./cursor";
import { addEntry, COLLECTION_AS_KEY, MAX_KEY_LENGTH, withFastProperties } from "./entries";
import { readPlain, startsPlain } from "./plain";
import { cannotStartValue, readAlias, readProperties, scalarValue, startsProperties } from "./properties";
import { isQuote, readQuoted } from "./quoted";
import { readScalarKey } from "./scalar-key";
import type { Key } from "./scalars";

export function startsFlow(char: number): boolean {
  return char === Char.OpenBracket || char === Char.OpenBrace;
}

/** Reads `[…]` or `{…}`. `indent` is that of the block around it. */
export function readFlow(cursor: Cursor, indent: number): Json {
  const opening = cursor.at;
  cursor.enterCollection();
  cursor.at++;
  const isList = cursor.codes[opening] === Char.OpenBracket;
  const collection = isList ? readItems(cursor, indent, opening) : readEntries(cursor, indent, opening);
  cursor.depth--;
  return collection;
}

function readItems(cursor: Cursor, indent: number, opening: number): Json[] {
  const items: Json[] = [];
  while (hasMember(cursor, opening, Char.CloseBracket, items.length)) items.push(readItem(cursor, indent));
  return items;
}

function readEntries(cursor: Cursor, indent: number, opening: number): JsonObject {
  const entries: JsonObject = {};
  let size = 0;
  for (; hasMember(cursor, opening, Char.CloseBrace, size); size++) readEntry(cursor, indent, entries);
  const mapping = cursor.mappingStarts ? entries : withFastProperties(entries, size);
  cursor.mappingStarts?.set(mapping, opening);
  return mapping;
}

/** Moves to the next member, or past the closing bracket. */
function hasMember(cursor: Cursor, opening: number, closing: Char, count: number): boolean {
  skip(cursor);
  const isSeparated = count === 0 || cursor.char() === Char.Comma;
  if (count > 0 && isSeparated && cursor.column !== END) {
    cursor.at++;
    skip(cursor);
  }
  if (cursor.column === END) {
    throw new Malformed(opening, `the "${cursor.text.charAt(opening)}" that opens here is never closed.`);
  }
  if (cursor.char() === closing) {
    cursor.at++;
    return false;
  }
  if (!isSeparated) {
    throw cursor.failure(
      `expected "," or "${String.fromCharCode(closing)}", but found ${JSON.stringify(cursor.text.charAt(cursor.at))}. ` +
        "Add the comma or the bracket before it, or put the text in quotes.",
    );
  }
  cursor.budget.spend(cursor.at);
  return true;
}

/** An item may also be one entry without braces, as in `[a: 1]`. */
function readItem(cursor: Cursor, indent: number): Json {
  const { at, lineStart } = cursor;
  const first = cursor.char();
  if (first !== Char.Question) {
    if (first === Char.Comma || first === Char.Colon) throw missingMember(cursor);
    const item = readValue(cursor, indent, undefined);
    if (!isAtColonOfKey(cursor, at, lineStart)) return item;
    cursor.at = at;
    cursor.largeIntegers?.delete(at);
  }
  const pair: JsonObject = {};
  cursor.enterCollection();
  readEntry(cursor, indent, pair);
  cursor.depth--;
  return pair;
}

function readEntry(cursor: Cursor, indent: number, mapping: JsonObject): void {
  const { at, lineStart } = cursor;
  const isExplicit = cursor.char() === Char.Question;
  if (isExplicit) {
    cursor.at++;
    skip(cursor);
  }
  const key = readKey(cursor, indent);
  let value: Json = null;
  if (isAtColonOfKey(cursor, at, lineStart) || (isExplicit && cursor.char() === Char.Colon)) {
    cursor.at++;
    skip(cursor);
    value = readValue(cursor, indent, undefined);
  }
  addEntry(mapping, key, value, cursor, at);
}

function readKey(cursor: Cursor, indent: number): Key {
  const first = cursor.char();
  if (cursor.column === END || endsValue(first)) throw missingMember(cursor);
  const key = readScalarKey(cursor, indent, true);
  if (key !== undefined) return key;
  throw startsFlow(first) ? cursor.failure(COLLECTION_AS_KEY) : cannotStartValue(cursor);
}

function isAtColonOfKey(cursor: Cursor, keyStart: number, keyLineStart: number): boolean {
  skip(cursor);
  return cursor.lineStart === keyLineStart && cursor.char() === Char.Colon && cursor.at - keyStart <= MAX_KEY_LENGTH;
}

function readValue(cursor: Cursor, indent: number, tag: string | undefined): Json {
  const { at } = cursor;
  const first = cursor.char();
  if (cursor.column === END || endsValue(first)) return scalarValue(cursor, "", true, tag, at);
  if (isQuote(first)) return scalarValue(cursor, readQuoted(cursor), false, tag, at);
  if (startsFlow(first)) return readFlow(cursor, indent);
  if (startsPlain(cursor, true)) return scalarValue(cursor, readPlain(cursor, indent, true), true, tag, at);
  if (first === Char.Star) return readAlias(cursor);
  if (!startsProperties(first)) throw cannotStartValue(cursor);
  const properties = readProperties(cursor);
  skip(cursor);
  if (startsProperties(cursor.char()) || cursor.char() === Char.Star) throw new Unsure();
  const value = readValue(cursor, indent, properties.tag);
  if (properties.anchor) properties.anchor.value = value;
  return value;
}

function endsValue(char: number): boolean {
  return char === Char.Comma || char === Char.Colon || char === Char.CloseBracket || char === Char.CloseBrace;
}

function missingMember(cursor: Cursor): Malformed {
  return cursor.failure("a key or a value is missing here. Remove the stray sign, or put the text in quotes.");
}

function skip(cursor: Cursor): void {
  cursor.skip(true, true);
}
