import type { Json } from "../../json/types";
import { warnOfRounding } from "../../rounding/document";
import type { Budget } from "../budget";
import { Char } from "../chars";
import { excerpt, Malformed } from "../malformed";
import type { Stream } from "../stream";
import { readDocument } from "./block";
import { Cursor, END, Unsure } from "./cursor";
import { KeyLog } from "./key-log";
import { readWithLibrary, refuseTooLongForLibrary } from "./library";

const MARKER = /\n(?:---|\.\.\.[ \t\n])/g;
const NOT_ASCII_TEXT = /[^\t\n -~]/g;
const FORBIDDEN = /[^\t\n -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Adds the documents of a normalized text. Like Kubernetes, it cuts at every `---` line before it reads any YAML. */
export function readYamlDocuments(stream: Stream, from: number, budget: Budget): void {
  const cursor = new Cursor(stream.text, budget);
  const { text } = cursor;
  const forbidden = findForbidden(text, from);
  // Kubernetes cuts no empty piece: a `---` line at the start of one stays in it, and YAML reads that line.
  let pieceStart = from > 0 && text.charCodeAt(from) === Char.Newline ? from + 1 : from;
  let isBegun = false;
  let isEnded = false;
  for (let start = from; start < text.length; ) {
    let end = nextMarker(text, start);
    if (end === pieceStart && text.startsWith("---", end) && text.charCodeAt(end + 3) > Char.Space) {
      end = nextMarker(text, passMarker(text, end));
    }
    if (forbidden < end) throw forbiddenCharacter(text, forbidden);
    cursor.open(start, end);
    if (cursor.column !== END) {
      if (isEnded) throw cursor.failure('Kubernetes would drop what follows "...". Start a new document with "---".');
      budget.spend(cursor.at);
      addDocument(stream, cursor, start, end);
      isBegun = true;
    }
    if (end === text.length) return;
    isEnded = text.charCodeAt(end) === Char.Dot;
    if (isEnded && !isBegun) throw new Malformed(end, 'no document stands before this "...". Remove it.');
    start = passMarker(text, end);
    if (isEnded) continue;
    isBegun = end === pieceStart;
    if (!isBegun) pieceStart = start;
  }
}

function addDocument(stream: Stream, cursor: Cursor, start: number, end: number): void {
  const first = cursor.at;
  const document = stream.documents.length;
  if (stream.logsKeys) cursor.keys = new KeyLog();
  const value = readEitherWay(cursor, start, end);
  stream.add(value, first, end);
  if (cursor.largeIntegers)
    warnOfRounding(cursor.text, value, cursor.largeIntegers, (at) => stream.describe(document, at));
  if (cursor.keys) for (const [offset, key] of cursor.keys.repeats) stream.repeatedKeys.push({ document, offset, key });
}

function readEitherWay(cursor: Cursor, start: number, end: number): Json {
  try {
    return readDocument(cursor);
  } catch (error) {
    if (error instanceof Malformed && cursor.text.startsWith("---#", start)) {
      throw new Malformed(start, 'at the start of a document "---#" is text, not a separator. Put a space before "#".');
    }
    if (!(error instanceof Unsure)) throw error;
    refuseTooLongForLibrary(start, end, cursor.budget);
    cursor.keys?.repeats.clear();
    cursor.largeIntegers = undefined;
    return readWithLibrary(cursor.original, start, end, cursor.budget, cursor);
  }
}

/** The start of the next `---` or `...` line, or the end of the text. */
function nextMarker(text: string, from: number): number {
  if (text.charCodeAt(from - 1) !== Char.Newline && /^(?:---|\.\.\.[ \t\n])/.test(text.slice(from, from + 4)))
    return from;
  MARKER.lastIndex = Math.max(from - 1, 0);
  if (!MARKER.test(text)) return text.length;
  return MARKER.lastIndex - (text.charCodeAt(MARKER.lastIndex - 1) === Char.Dash ? 3 : 4);
}

function passMarker(text: string, marker: number): number {
  if (text.charCodeAt(marker + 3) === Char.Newline) return marker + 4;
  const lineEnd = text.indexOf("\n", marker);
  const rest = text.slice(marker + 3, lineEnd).trim();
  if (rest === "" || rest.startsWith("#")) return lineEnd + 1;
  const sign = text.slice(marker, marker + 3);
  throw new Malformed(marker, `only a comment may follow the separator "${sign}" on its line, not ${excerpt(rest)}.`);
}

function findForbidden(text: string, from: number): number {
  // The search without Unicode is the faster, and most texts end there.
  NOT_ASCII_TEXT.lastIndex = from;
  if (!NOT_ASCII_TEXT.test(text)) return text.length;
  FORBIDDEN.lastIndex = NOT_ASCII_TEXT.lastIndex - 1;
  return FORBIDDEN.exec(text)?.index ?? text.length;
}

function forbiddenCharacter(text: string, offset: number): Malformed {
  const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0");
  const cure =
    code === "0000"
      ? "If this is UTF-16, pass its bytes, or save it as UTF-8."
      : "Remove it, or escape it in double quotes.";
  return new Malformed(offset, `the control character U+${code} is not allowed in YAML. ${cure}`);
}
