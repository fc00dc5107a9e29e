import { MAX_DEPTH } from "../json/limits";
import type { Json } from "../json/types";
import { warnOfRounding } from "../rounding/document";
import { holdsLargeNumber, largeIntegers } from "../rounding/json";
import type { Budget } from "./budget";
import { Char, closingQuote, skipWhitespace } from "./chars";
import { TOO_DEEP } from "./limits";
import { Malformed } from "./malformed";
import type { Stream } from "./stream";

const BARE_VALUE = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

/** One JSON object that is too short to pass any limit, and has no large number; otherwise undefined. This is the hottest path. */
export function parseShortJson(text: string): Json | undefined {
  const isCandidate = text.length <= 2 * MAX_DEPTH && text.charCodeAt(0) === Char.OpenBrace && /^\{\s*["}]/.test(text);
  const value = isCandidate ? tryParse(text) : undefined;
  return holdsLargeNumber(value) ? undefined : value;
}

/**
 * Adds the JSON values that a text starts with, and gives the offset at which YAML takes over.
 * Kubernetes tries JSON if the text starts with `{`, and keeps to it once two values have been read.
 */
export function readJsonDocuments(stream: Stream, budget: Budget): number {
  const { text } = stream;
  let start = skipWhitespace(text, 0);
  if (text.charCodeAt(start) !== Char.OpenBrace) return 0;
  for (let count = 0, consumed = 0; start < text.length; count++) {
    const end = valueEnd(text, start, budget);
    const value = tryParse(text.slice(start, end));
    if (value === undefined) {
      if (count < 2 && canTurnToYaml(text, consumed, start)) return consumed;
      throw new Malformed(
        start,
        'the value that starts here is not valid JSON. For YAML, put "---" between all documents.',
      );
    }
    if (holdsLargeNumber(value)) {
      if (!isFiniteThroughout(value)) throw new Malformed(start, "this document holds a number beyond 1.8e308.");
      warnOfRounding(text, value, largeIntegers(text, start, end), (at) =>
        stream.describe(stream.documents.length, at),
      );
    }
    budget.spend(start);
    stream.add(value, start, end);
    consumed = end;
    start = skipWhitespace(text, end);
  }
  return text.length;
}

/** Kubernetes looks four bytes ahead for the end of the line or the next text, and gives up where fewer are left. */
function canTurnToYaml(text: string, jsonEnd: number, next: number): boolean {
  const lineEnd = text.slice(jsonEnd, next).indexOf("\n");
  const from = lineEnd < 0 ? next : jsonEnd + lineEnd;
  return Buffer.byteLength(text.slice(from, from + 4)) >= 4;
}

function tryParse(text: string): Json | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Where the value ends, if it is JSON. The limits are checked here, since `JSON.parse` has none. */
export function valueEnd(text: string, start: number, budget: Budget): number {
  BARE_VALUE.lastIndex = start;
  if (BARE_VALUE.test(text)) return BARE_VALUE.lastIndex;
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === Char.Space) continue;
    if (char === Char.DoubleQuote) at = closingQuote(text, at);
    else if (char === Char.Comma) budget.spend(at);
    else if (char === Char.CloseBrace || char === Char.CloseBracket) depth--;
    else if (char === Char.OpenBrace || char === Char.OpenBracket) {
      budget.spend(at);
      if (++depth > MAX_DEPTH) throw new Malformed(at, TOO_DEEP);
    } else if (char === Char.SingleQuote || char === Char.Hash) return at;
    if (depth <= 0) return at + 1;
  }
  return start;
}

function isFiniteThroughout(value: Json | undefined): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "number" || Number.isFinite(value);
  if (Array.isArray(value)) return value.every(isFiniteThroughout);
  for (const key in value) if (!isFiniteThroughout(value[key])) return false;
  return true;
}
