import type { Json } from "@hookrig/core";
import { InputError, jsonValues } from "@hookrig/manifests/internal";
import type { Warn } from "./go-decoders";

const TOKEN = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|[-\d][-+.\deE]*|[[\]{}]|,(?=\s*\{)/g;

/**
 * The values of a metrics or object patch file. The operators read these with goccy/go-json, which also takes a line
 * break or a tab inside a string, numbers such as `07`, `1.` and `-.5`, and a comma before a value of the stream.
 */
export function looseJsonValues(text: string, source: string | null, warn: Warn): Json[] {
  return loosely(text, (json) => [...jsonValues(json, source)], warn);
}

/** The same for a response file, of which the operator reads one value and no further. */
export function firstLooseJsonValue(text: string, source: string, warn: Warn): Json {
  return loosely(
    text,
    (json) => {
      const values = jsonValues(json, source);
      const { done, value } = values.next();
      if (done) throw new InputError("it holds only white space, and no JSON.");
      if (hasMore(values)) warn("the operator reads only the first JSON value, and ignores what follows it.");
      return value;
    },
    warn,
  );
}

function hasMore(values: Iterator<Json>): boolean {
  try {
    return !values.next().done;
  } catch {
    return true;
  }
}

function loosely<T>(text: string, read: (json: string) => T, warn: Warn): T {
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof InputError) || error.message.includes("the limit of")) throw error;
    let result: T;
    try {
      result = read(mended(text));
    } catch {
      throw error;
    }
    warn(`the operator reads it, but only by luck: ${error.message}`);
    return result;
  }
}

function mended(text: string): string {
  let depth = 0;
  return text.replace(TOKEN, (token) => {
    if (token === ",") return depth === 0 ? "" : token;
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
    else if (token.startsWith('"'))
      return token.replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1));
    return /^[-\d]/.test(token) ? mendedNumber(token) : token;
  });
}

/** It keeps the digits, so that a rounded integer is still noticed. */
function mendedNumber(token: string): string {
  return token
    .replace(/^(-?)0+(?=\d)/, "$1")
    .replace(/^-\.(?=\d)/, "-0.")
    .replace(/(?<=\d)\.(?!\d)/, "");
}
