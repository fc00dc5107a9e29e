import { Char, isBlank } from "../chars";
import { Malformed } from "../malformed";
import { type Cursor, TAB_INDENT } from "./cursor";

/** Whether a scalar without quotes can start at the cursor. */
export function startsPlain(cursor: Cursor, inFlow: boolean): boolean {
  const char = cursor.char();
  if (char > Char.Backtick && char < Char.OpenBrace) return true;
  switch (char) {
    case Char.Dash:
      return !cursor.isAt(char);
    case Char.Question:
    case Char.Colon:
      return !inFlow && !cursor.isAt(char);
    case Char.Comma:
    case Char.OpenBracket:
    case Char.CloseBracket:
    case Char.OpenBrace:
    case Char.CloseBrace:
    case Char.Ampersand:
    case Char.Star:
    case Char.Bang:
    case Char.Pipe:
    case Char.Greater:
    case Char.SingleQuote:
    case Char.DoubleQuote:
    case Char.Percent:
    case Char.At:
    case Char.Backtick:
      return false;
    default:
      return true;
  }
}

/** Where the part of a plain scalar on this line ends, without the blanks after it. */
export function plainEnd(codes: Uint8Array, start: number, inFlow: boolean): number {
  let at = start;
  for (; ; at++) {
    const char = codes[at] ?? 0;
    if (inFlow && endsPlainInFlow(char)) break;
    if (char > Char.Colon) continue;
    if (char === Char.Newline) break;
    if (char === Char.Colon && (codes[at + 1] ?? 0) <= Char.Space) break;
    if (char === Char.Hash && isBlank(codes[at - 1] ?? 0)) break;
  }
  while (at > start && isBlank(codes[at - 1] ?? 0)) at--;
  return at;
}

function endsPlainInFlow(char: number): boolean {
  return (
    char === Char.Comma ||
    char === Char.Question ||
    char === Char.OpenBracket ||
    char === Char.CloseBracket ||
    char === Char.OpenBrace ||
    char === Char.CloseBrace
  );
}

/** Reads a plain scalar, with the lines that continue it. `indent` is that of the block around it. */
export function readPlain(cursor: Cursor, indent: number, inFlow: boolean): string {
  const { text, codes } = cursor;
  let scalar = "";
  let joint = "";
  for (;;) {
    const end = plainEnd(codes, cursor.at, inFlow);
    if (end === cursor.at) return scalar;
    scalar += joint + text.slice(cursor.at, end);
    const lineEnd = cursor.skipBlanks(end);
    cursor.at = lineEnd;
    if (codes[lineEnd] !== Char.Newline) return scalar;
    const emptyLines = skipLineEnds(cursor, indent);
    if (cursor.at >= cursor.end || cursor.char() === Char.Hash) return scalar;
    if (!inFlow && cursor.at - cursor.lineStart <= indent) return scalar;
    joint = cursor.fold(lineEnd, emptyLines);
  }
}

/** Moves from a line end to the next text, and gives the ends of the empty lines between. A tab must lie past `indent`. */
export function skipLineEnds(cursor: Cursor, indent: number): string {
  const { codes, end } = cursor;
  let emptyLines = "";
  let at = cursor.at + 1;
  cursor.lineStart = at;
  for (; at < end; at++) {
    const char = codes[at] ?? 0;
    if (char === Char.Newline) {
      emptyLines += cursor.original.charAt(at);
      cursor.lineStart = at + 1;
    } else if (!isBlank(char)) break;
    else if (char === Char.Tab && at - cursor.lineStart <= indent) throw new Malformed(at, TAB_INDENT);
  }
  cursor.at = at;
  return emptyLines;
}
