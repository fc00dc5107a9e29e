// In gojq 0.12.18 a number from `fromjson` keeps its spelling until something computes with it, so that "1.10" comes
// out of `tostring` as it went in. Such a number is held as a symbol whose description is that text: to all other code
// it is a scalar, and no other value pays for it. Code that needs the number calls `plain`; outputs hold none.
import { isNumeral, numberFrom } from "../syntax/tokens";
import type { Json } from "./json";

export function keptAs(numeral: string): Json {
  return Symbol(numeral) as unknown as Json;
}

/** The spelling of a number that has kept it. */
export function numeralOf(value: unknown): string | undefined {
  return typeof value === "symbol" && isNumeral(value.description ?? "") ? value.description : undefined;
}

export function isKept(value: unknown): boolean {
  return numeralOf(value) !== undefined;
}

/** The value itself; but for a kept numeral, its number. */
export function plain(value: Json): Json {
  const numeral = numeralOf(value);
  return numeral === undefined ? value : numberFrom(numeral);
}

/** `abs`, which changes only the sign of a kept numeral. Undefined for what is no number. */
export function magnitude(value: Json): Json | undefined {
  if (typeof value === "number") return Math.abs(value);
  const numeral = numeralOf(value);
  return numeral === undefined ? undefined : keptAs(numeral.replace(/^-/, ""));
}

const STRING_OR_NUMERAL = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
const SPELT_ONE_WAY = /^(?:"|(?:0|-?[1-9]\d{0,14})$)/;

/** Reads valid JSON again, if it has numerals to keep. Node 20 shows a reviver no source, so each is swapped for a mark. */
export function parseKeepingNumerals(json: string): Json | undefined {
  const numerals: string[] = [];
  const marked = json.replace(STRING_OR_NUMERAL, (token) =>
    SPELT_ONE_WAY.test(token) ? token : `${numerals.push(token) - 1}.5`,
  );
  if (numerals.length === 0) return undefined;
  return JSON.parse(marked, (_, value: Json) =>
    typeof value === "number" && !Number.isInteger(value) ? keptAs(numerals[Math.floor(value)] ?? "") : value,
  );
}

/** Reads valid JSON again, if it may hold `-0`, which gojq 0.12.17 takes for the integer 0. */
export function parseUnsigningZeros(json: string): Json | undefined {
  if (!/-0(?![\d.e])/i.test(json)) return undefined;
  return JSON.parse(json.replace(STRING_OR_NUMERAL, (token) => (token === "-0" ? "0" : token)));
}
