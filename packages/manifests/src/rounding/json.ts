import type { Json } from "../json/types";
import { Char, closingQuote } from "../reading/chars";
import { lineAt } from "../reading/malformed";
import { warnOfRounding } from "./document";
import { isLarge } from "./warn";

/** Looking at what was parsed is several times faster than searching its text. An infinite number is large too. */
export function holdsLargeNumber(value: Json | undefined): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "number" && isLarge(value);
  if (Array.isArray(value)) return value.some(holdsLargeNumber);
  for (const key in value) if (holdsLargeNumber(value[key])) return true;
  return false;
}

/** For a `value` that `JSON.parse` made of the text, or of that part of it, and that is within the limit on nesting. */
export function warnOfRoundedJson(text: string, value: Json, source: string, start = 0, end = text.length): void {
  if (!holdsLargeNumber(value)) return;
  warnOfRounding(text, value, largeIntegers(text, start, end), (offset) => `${source}, line ${lineAt(text, offset)}`);
}

const NUMBER = /-?(\d+)(\.\d+)?([eE][-+]?\d+)?/y;
const SHORTEST_LARGE = String(Number.MAX_SAFE_INTEGER).length;

/** The text is searched only if they are asked for. */
export function* largeIntegers(text: string, start: number, end: number): Generator<[offset: number, integer: bigint]> {
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at);
    if (char === Char.DoubleQuote) at = closingQuote(text, at);
    if (char < Char.Dash || char > Char.Nine) continue;
    NUMBER.lastIndex = at;
    const [number = " ", digits = "", fraction, exponent] = NUMBER.exec(text) ?? [];
    const isInteger = !fraction && !exponent && Number.isFinite(Number(number));
    if (isInteger && digits.length >= SHORTEST_LARGE) yield [at, BigInt(number)];
    at += number.length - 1;
  }
}
