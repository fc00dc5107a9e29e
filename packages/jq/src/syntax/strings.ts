import { wellFormed } from "../values/text";
import { literal, type Node } from "./ast";
import { BadFilter } from "./bad-filter";
import type { Cursor } from "./cursor";
import { parseQuery } from "./queries";
import { matchAt } from "./tokens";

const PLAIN_TEXT = /[^"\\]+/y;
const ESCAPE = /\\(?:["/\\bfnrt]|u[\da-fA-F]{4})/y;
const BROKEN_ESCAPE = /\\(?:u[\da-fA-F]*|.)/suy;

/** A string, whose interpolated values go through `format`. */
export function parseString(cursor: Cursor, format = "text"): Node {
  if (cursor.token.kind !== "quote") throw cursor.unexpected();
  const { source } = cursor;
  const opening = cursor.token.at;
  const parts: (string | Node)[] = [];
  let { text, end } = readText(source, opening + 1);
  while (source.startsWith("\\(", end)) {
    cursor.moveTo(end + 2);
    parts.push(text, parseQuery(cursor));
    if (!cursor.sees(")")) throw cursor.unexpected();
    ({ text, end } = readText(source, cursor.token.at + 1));
  }
  if (source[end] !== '"') {
    const broken = matchAt(BROKEN_ESCAPE, source, end);
    if (broken) throw new BadFilter(`invalid escape sequence "${broken}" in string literal`, end);
    throw new BadFilter("unterminated string literal", opening);
  }
  cursor.moveTo(end + 1);
  return parts.length === 0 ? literal(text) : { kind: "interpolation", format, parts: [...parts, text] };
}

function readText(source: string, start: number): { text: string; end: number } {
  let text = "";
  for (let end = start; ; ) {
    const plain = matchAt(PLAIN_TEXT, source, end);
    const piece = plain ?? matchAt(ESCAPE, source, end);
    if (piece === undefined) return { text: wellFormed(text), end };
    text += plain ?? JSON.parse(`"${piece}"`);
    end += piece.length;
  }
}
