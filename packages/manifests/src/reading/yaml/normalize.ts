import { Char, isBlank, skipBlanks, skipWhitespace } from "../chars";
import { MAX_VALUES, TOO_MANY_VALUES } from "../limits";
import { Malformed } from "../malformed";

/** The text with `\n` after every line, and without the indentation and blank last line of a template literal. */
export function normalize(given: string): string {
  if (given.length > MAX_VALUES) refuseTooManyLines(given);
  const text = given.includes("\r") || given.includes("\x85") ? given.replace(/\r\n?|\x85/g, "\n") : given;
  let end = text.length;
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--;
  return dedent(end === 0 || text.charCodeAt(end - 1) === Char.Newline ? text.slice(0, end) : `${text}\n`);
}

function refuseTooManyLines(text: string): void {
  const lineEnd = /\r\n?|[\n\x85\u2028\u2029]/g;
  for (let lines = 1; lineEnd.test(text); lines++) if (lines > MAX_VALUES) throw new Malformed(0, TOO_MANY_VALUES);
}

function dedent(text: string): string {
  const indent = commonIndent(text);
  if (indent === "") return text;
  const lines: string[] = [];
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf("\n", start) + 1;
    // Only a blank line can lack the indentation.
    lines.push(text.startsWith(indent, start) ? text.slice(start + indent.length, next) : "\n");
    start = next;
  }
  return lines.join("");
}

function commonIndent(text: string): string {
  const first = skipWhitespace(text, 0);
  let indent = text.slice(text.lastIndexOf("\n", first) + 1, first);
  for (let start = 0; indent !== "" && start < text.length; start = text.indexOf("\n", start) + 1) {
    if (text.charCodeAt(skipBlanks(text, start)) === Char.Newline) continue;
    let same = 0;
    while (same < indent.length && text.charCodeAt(start + same) === indent.charCodeAt(same)) same++;
    indent = indent.slice(0, same);
  }
  return indent;
}
