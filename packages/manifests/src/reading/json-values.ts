import { InputError } from "../errors/input-error";
import { toJson } from "../json/to-json";
import type { Json } from "../json/types";
import { warnOfRoundedJson } from "../rounding/json";
import { Budget } from "./budget";
import { skipWhitespace } from "./chars";
import { valueEnd } from "./json-stream";
import { excerpt, lineAt, Malformed } from "./malformed";

const MAX_ENTRIES = 250_000;

/** The values of a text one by one, as Go's `json.Decoder` gives them: what follows a value is read only if asked for. */
export function* jsonValues(text: string, source: string | null = "a hook's output"): Generator<Json, undefined> {
  const budget = new Budget(0);
  for (let start = skipWhitespace(text, 0), count = 1; start < text.length; count++) {
    if (count > MAX_ENTRIES) throw new InputError(`it holds more than the limit of ${MAX_ENTRIES} entries.`);
    let end: number;
    let value: unknown;
    try {
      end = valueEnd(text, start, budget);
      value = JSON.parse(text.slice(start, end));
    } catch (error) {
      if (error instanceof Malformed) throw new InputError(`line ${lineAt(text, error.offset)}: ${error.problem}`);
      throw notJson(text, start);
    }
    const json = toJson(value, "JSON");
    // No source is for numbers that are doubles in production too.
    if (source !== null) warnOfRoundedJson(text, json, source, start, end);
    yield json;
    start = skipWhitespace(text, end);
  }
}

function notJson(text: string, start: number): InputError {
  if (text[start] === "\ufeff") return new InputError("it starts with a byte order mark, which is not JSON.");
  return new InputError(
    `what starts on line ${lineAt(text, start)} is not JSON: ${excerpt(text.slice(start).trimEnd())}`,
  );
}
