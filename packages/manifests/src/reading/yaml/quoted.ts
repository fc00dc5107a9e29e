import { Char, isBlank } from "../chars";
import { Malformed } from "../malformed";
import { type Cursor, END } from "./cursor";
import { skipLineEnds } from "./plain";

const ESCAPES = "0abt\tnvfre \"'\\N_LP";
const MEANINGS = "\0\x07\b\t\t\n\v\f\r\x1b \"'\\\x85\xa0\u2028\u2029";
const HEX_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };

export function isQuote(char: number): boolean {
  return char === Char.DoubleQuote || char === Char.SingleQuote;
}

/** Reads a scalar in single or double quotes. Kubernetes asks no indentation of its later lines. */
export function readQuoted(cursor: Cursor): string {
  const { text, codes, at: opening } = cursor;
  const quote = cursor.char();
  let scalar = "";
  let from = opening + 1;
  let at = from;
  while (at < cursor.end) {
    const char = codes[at] ?? 0;
    if (char === quote) {
      scalar += text.slice(from, at);
      cursor.at = at + 1;
      if (quote === Char.DoubleQuote || cursor.char() !== quote) return scalar;
      cursor.budget.spend(at);
      from = at + 1;
      at += 2;
    } else if (char === Char.Newline) {
      let end = at;
      while (end > from && isBlank(codes[end - 1] ?? 0)) end--;
      cursor.at = at;
      scalar += text.slice(from, end) + cursor.fold(at, skipLineEnds(cursor, END));
      from = at = cursor.at;
    } else if (char === Char.Backslash && quote === Char.DoubleQuote) {
      cursor.budget.spend(at);
      cursor.at = at + 1;
      scalar += text.slice(from, at) + readEscape(cursor);
      from = at = cursor.at;
    } else at++;
  }
  throw new Malformed(opening, `the quote ${text.charAt(opening)} that opens here is never closed.`);
}

function readEscape(cursor: Cursor): string {
  if (cursor.char() === Char.Newline) return skipLineEnds(cursor, END);
  const letter = cursor.text.charAt(cursor.at++);
  const meaning = MEANINGS[ESCAPES.indexOf(letter)];
  if (meaning !== undefined) return meaning;
  const count = HEX_DIGITS[letter];
  if (count === undefined) {
    throw cursor.failure(`unknown escape \\${letter} in double quotes. Double the backslash, or use single quotes.`);
  }
  const digits = cursor.text.slice(cursor.at, cursor.at + count);
  if (!/^[\da-f]+$/i.test(digits)) {
    throw cursor.failure(`the escape \\${letter} needs ${count} hex digits. For a backslash itself, double it.`);
  }
  const code = Number.parseInt(digits, 16);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    throw cursor.failure(`the escape \\${letter}${digits} is no Unicode character. Beyond U+FFFF, write \\U0001F600.`);
  }
  cursor.at += count;
  return String.fromCodePoint(code);
}
