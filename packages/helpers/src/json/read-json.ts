import type { Json } from "@hookrig/core";
import { decodeText, InputError, MAX_DEPTH, parseValues, warnOfRoundedJson } from "@hookrig/manifests/internal";
import { findSyntaxProblem } from "./syntax";

const MAY_OVERFLOW = /\d(?:[eE]\+?\d{3}|\d{200})/;

/**
 * The value of a JSON text; undefined if it is blank. YAML is refused: it would read a slip such as `{"a": tru}`
 * as other data. `cure` ends the message of a refusal.
 */
export function readJson(input: string | Uint8Array, call: string, cure: string): Json | undefined {
  const text = decodeText(input, call);
  if (text.length <= 2 * MAX_DEPTH && !MAY_OVERFLOW.test(text)) {
    try {
      const value = JSON.parse(text);
      warnOfRoundedJson(text, value, call);
      return value;
    } catch {
      // Located below.
    }
  }
  const content = text.trimEnd();
  if (content === "") return undefined;
  const problem = findSyntaxProblem(content);
  if (problem) {
    const { offset, expected } = problem;
    const found = offset < content.length ? `found ${JSON.stringify(content.slice(offset, offset + 20))}` : "it ends";
    throw new InputError(
      `${call}, ${place(text, offset)}: not valid JSON: expected ${expected}, but ${found}. ${cure}`,
    );
  }
  // Core's reader enforces the limits, but takes only an object for JSON.
  return /^\s*\{/.test(content) ? parseValues(content, call) : parseValues(`{"root":${content}}`, call).root;
}

function place(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}
