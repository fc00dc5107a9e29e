import { Char } from "../chars";
import { type Cursor, Unsure } from "./cursor";
import { readPlain, startsPlain } from "./plain";
import { readProperties, scalarKey } from "./properties";
import { isQuote, readQuoted } from "./quoted";
import type { Key } from "./scalars";

/** Reads the scalar at a place where only a key can stand: after `?`, or in braces. Undefined if none starts here. */
export function readScalarKey(cursor: Cursor, indent: number, inFlow: boolean): Key | undefined {
  const { at } = cursor;
  const properties = readProperties(cursor);
  const first = cursor.char();
  if (isQuote(first)) return scalarKey(readQuoted(cursor), false, properties, at);
  if (first !== Char.Newline && first !== Char.Hash && startsPlain(cursor, inFlow)) {
    return scalarKey(readPlain(cursor, indent, inFlow), true, properties, at);
  }
  if (cursor.at !== at || first === Char.Star) throw new Unsure();
  return undefined;
}
