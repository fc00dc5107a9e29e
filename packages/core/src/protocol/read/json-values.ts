import { InputError } from "../../errors/input-error";
import { toJson } from "../../json/to-json";
import type { Json } from "../../json/types";
import { excerpt } from "../../reading/malformed";

const BARE_VALUE = /true|false|null|-?\d[\d.eE+-]*/y;
const NOT_BLANK = /[^ \t\r\n]/g;

/** The values of a text one by one, as Go's `json.Decoder` gives them: what follows a value is read only if asked for. */
export function* jsonValues(text: string): Generator<Json, undefined> {
  for (let start = skipBlanks(text, 0); start < text.length; ) {
    const end = endOfValue(text, start);
    let value: unknown;
    try {
      value = JSON.parse(text.slice(start, end));
    } catch {
      throw notJson(text, start);
    }
    yield toJson(value, "JSON");
    start = skipBlanks(text, end);
  }
}

function skipBlanks(text: string, from: number): number {
  NOT_BLANK.lastIndex = from;
  return NOT_BLANK.exec(text)?.index ?? text.length;
}

function endOfValue(text: string, start: number): number {
  BARE_VALUE.lastIndex = start;
  if (BARE_VALUE.test(text)) return BARE_VALUE.lastIndex;
  let [depth, inString] = [0, false];
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === '"') inString = !inString;
    else if (inString) at += char === "\\" ? 1 : 0;
    else if (char === "{" || char === "[") depth++;
    else if (char === "}" || char === "]") depth--;
    if (depth <= 0 && !inString) return at + 1;
  }
  return text.length;
}

function notJson(text: string, start: number): InputError {
  if (text[start] === "\ufeff") return new InputError("it starts with a byte order mark, which is not JSON.");
  const line = text.slice(0, start).split("\n").length;
  return new InputError(`what starts on line ${line} is not JSON: ${excerpt(text.slice(start).trimEnd())}`);
}
