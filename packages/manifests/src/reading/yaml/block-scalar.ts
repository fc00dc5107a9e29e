import { Char, isBlank } from "../chars";
import { Malformed } from "../malformed";
import { type Cursor, TAB_INDENT } from "./cursor";

const HEADER = /[|>](?:([-+])([1-9])?|([1-9])([-+])?)?[ \t]*(?:#[^\n]*)?\n/y;

export function startsBlockScalar(char: number): boolean {
  return char === Char.Pipe || char === Char.Greater;
}

/** Reads a `|` or `>` scalar, and stops at the start of the line after it. `outer` is the indentation around it. */
export function readBlockScalar(cursor: Cursor, outer: number): string {
  const { text, codes, original, end } = cursor;
  const isFolded = cursor.char() === Char.Greater;
  const { chomping, extraIndent } = readHeader(cursor);
  const indent = extraIndent ? Math.max(outer, 0) + extraIndent : Math.max(detectIndent(cursor), outer + 1, 1);
  let scalar = "";
  let lastLineEnd = -1;
  let lastWasIndented = false;
  let emptyLines = "";
  while (cursor.at < end) {
    let at = cursor.at;
    const content = at + indent;
    while (at < content && codes[at] === Char.Space) at++;
    const first = codes[at] ?? 0;
    if (first === Char.Newline) {
      emptyLines += original.charAt(at);
      cursor.at = at + 1;
      continue;
    }
    if (at < content) break;
    if (lastLineEnd < 0) scalar += emptyLines;
    else if (isFolded && !lastWasIndented && !isBlank(first)) scalar += cursor.fold(lastLineEnd, emptyLines);
    else scalar += original.charAt(lastLineEnd) + emptyLines;
    lastLineEnd = text.indexOf("\n", at);
    lastWasIndented = isBlank(first);
    emptyLines = "";
    scalar += text.slice(at, lastLineEnd);
    cursor.at = lastLineEnd + 1;
  }
  cursor.lineStart = cursor.at;
  if (chomping === "-") return scalar;
  return scalar + original.charAt(lastLineEnd) + (chomping === "+" ? emptyLines : "");
}

function readHeader(cursor: Cursor): { chomping: string | undefined; extraIndent: number } {
  HEADER.lastIndex = cursor.at;
  const header = HEADER.exec(cursor.text);
  if (!header) {
    const sign = cursor.text.charAt(cursor.at);
    throw cursor.failure(`"${sign}" starts a block of text, which goes on the next line. If it is text, use quotes.`);
  }
  cursor.at = HEADER.lastIndex;
  return { chomping: header[1] ?? header[4], extraIndent: Number(header[2] ?? header[3] ?? 0) };
}

/** The widest indentation up to the first line with text. */
function detectIndent({ codes, at: start, end }: Cursor): number {
  let widest = 0;
  for (let at = start, lineStart = start; at < end; at++) {
    const char = codes[at] ?? 0;
    if (char === Char.Space) widest = Math.max(widest, at + 1 - lineStart);
    else if (char === Char.Newline) lineStart = at + 1;
    else if (char === Char.Tab) throw new Malformed(at, TAB_INDENT);
    else break;
  }
  return widest;
}
