import { Char } from "../chars";
import { excerpt, Malformed } from "../malformed";
import { readBlockScalar, startsBlockScalar } from "./block-scalar";
import { type Cursor, Unsure } from "./cursor";
import { COLLECTION_AS_KEY, MAX_KEY_LENGTH } from "./entries";
import { startsFlow } from "./flow";
import { plainKeyAt } from "./key-cache";
import { plainEnd, startsPlain } from "./plain";
import { cannotStartValue, readProperties, scalarKey, startsProperties } from "./properties";
import { isQuote, readQuoted } from "./quoted";
import { readScalarKey } from "./scalar-key";
import { type Key, plainKey } from "./scalars";

/** Reads `key:` if that stands here. Otherwise the cursor stays. */
export function readKey(cursor: Cursor): Key | undefined {
  const { at, lineStart } = cursor;
  if (startsPlain(cursor, false)) {
    const end = plainEnd(cursor.codes, at, false);
    return passColon(cursor, at, end) ? plainKeyAt(cursor, at, end) : undefined;
  }
  if (!isQuote(cursor.char()) && !startsProperties(cursor.char())) return undefined;
  const properties = readProperties(cursor);
  if (isQuote(cursor.char())) {
    const key = readQuoted(cursor);
    if (cursor.lineStart === lineStart && passColon(cursor, at, cursor.at))
      return scalarKey(key, false, properties, at);
  } else if (cursor.char() !== Char.Hash && startsPlain(cursor, false)) {
    const key = cursor.text.slice(cursor.at, plainEnd(cursor.codes, cursor.at, false));
    if (passColon(cursor, at, cursor.at + key.length)) return scalarKey(key, true, properties, at);
  }
  cursor.at = at;
  cursor.lineStart = lineStart;
  return undefined;
}

function passColon(cursor: Cursor, keyStart: number, keyEnd: number): boolean {
  const { text, codes } = cursor;
  const colon = codes[keyEnd] === Char.Colon ? keyEnd : cursor.skipBlanks(keyEnd);
  if (codes[colon] !== Char.Colon || (codes[colon + 1] ?? 0) > Char.Space) return false;
  if (colon - keyStart > MAX_KEY_LENGTH && isTooLong(text.slice(keyStart, colon))) {
    throw new Malformed(keyStart, `a key is over ${MAX_KEY_LENGTH} characters. Write "? key", and ": value" below it.`);
  }
  cursor.at = colon + 1;
  return true;
}

// The limit counts code points.
function isTooLong(key: string): boolean {
  return key.length > 2 * MAX_KEY_LENGTH || [...key].length > MAX_KEY_LENGTH;
}

/** Reads `? key`, which is how kubectl writes a long one. */
export function readExplicitKey(cursor: Cursor, indent: number): Key {
  const start = cursor.at++;
  cursor.skip(false);
  const first = cursor.char();
  if (cursor.column >= indent && startsBlockScalar(first)) return readBlockScalar(cursor, indent);
  if (cursor.column <= indent) return plainKey("", start);
  const key = readScalarKey(cursor, indent, false);
  if (key !== undefined) return key;
  throw startsFlow(first) || first === Char.Dash ? cursor.failure(COLLECTION_AS_KEY) : cannotStartValue(cursor);
}

/** Why the line at the cursor, which stands among the keys of a mapping, has no key. */
export function missingKey(cursor: Cursor): Malformed | Unsure {
  const first = cursor.char();
  if (startsProperties(first) || first === Char.Star) return new Unsure();
  if (cursor.isAt(Char.Dash))
    return cursor.failure("a list item stands among the keys of a mapping. Check its indentation.");
  if (first === Char.Percent || first === Char.At || first === Char.Backtick) return cannotStartValue(cursor);
  const line = excerpt(cursor.text.slice(cursor.at, cursor.text.indexOf("\n", cursor.at)));
  return cursor.failure(
    `expected "key: value", but found ${line}. Check the colon, the space after it and the indentation.`,
  );
}
