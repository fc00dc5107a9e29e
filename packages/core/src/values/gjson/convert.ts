import type { Json, JsonObject } from "@hookrig/manifests";
import { clone, setOwn } from "@hookrig/manifests/internal";
import { rawText } from "./json-text";
import { bare, Ordered, type PathNode, Spelled } from "./node";

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const HEXADECIMAL = /^([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([-+]?\d+)$/i;
const INT64_RANGE = 2 ** 63;

/** A copy as plain data. Of repeated keys, the first wins. */
export function toData(node: PathNode): Json {
  const value = bare(node) ?? null;
  if (Array.isArray(value)) return value.map(toData);
  if (!(value instanceof Ordered)) return clone(value);
  const object: JsonObject = {};
  for (const [key, member] of value.entries) if (!Object.hasOwn(object, key)) setOwn(object, key, toData(member));
  return object;
}

export function toText(node: PathNode | undefined): string {
  const value = bare(node);
  if (node === undefined || value === null) return "";
  if (typeof value === "string") return value;
  if (typeof value !== "number" || (node instanceof Spelled && /^-?\d+$/.test(node.text))) return rawText(node);
  return withoutExponent(rawText(value));
}

function withoutExponent(text: string): string {
  const [, sign, first, rest = "", power] = /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec(text) ?? [];
  if (power === undefined) return text;
  const exponent = Number(power);
  return exponent < 0
    ? `${sign}0.${"0".repeat(-exponent - 1)}${first}${rest}`
    : `${sign}${first}${rest.padEnd(exponent, "0")}`;
}

/** Go's `int64`, with its overflow. */
export function toInt(node: PathNode | undefined): number {
  const value = bare(node);
  if (typeof value === "string") return wrapDigits(value) ?? 0;
  if (typeof value !== "number") return value === true ? 1 : 0;
  if (Math.abs(value) < INT64_RANGE) return Math.trunc(value) || 0;
  return wrapDigits(String(value)) ?? -INT64_RANGE;
}

function wrapDigits(text: string): number | undefined {
  const [, sign, digits] = /^(-?)(\d+)$/.exec(text) ?? [];
  // Digits before the last 64 add a multiple of 2^64.
  return digits === undefined ? undefined : Number(BigInt.asIntN(64, BigInt(sign + digits.slice(-64))));
}

export function toFloat(node: PathNode | undefined): number {
  const value = bare(node);
  if (typeof value === "string") return parseGoFloat(value);
  return typeof value === "number" ? value : value === true ? 1 : 0;
}

/** What Go's `ParseFloat` gives; 0 if the text is no number. */
export function parseGoFloat(text: string): number {
  const digits = text.replace(/^[-+]?0x/i.test(text) ? /(?<=[\da-fx])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g, "");
  if (DECIMAL.test(digits)) return Number(digits);
  if (/^[-+]?inf(?:inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const [, sign, whole, fraction = "", power] = HEXADECIMAL.exec(digits) ?? [];
  if (power === undefined) return text.toLowerCase() === "nan" ? Number.NaN : 0;
  return Number.parseInt(`${sign}${whole}${fraction}`, 16) * 2 ** (Number(power) - 4 * fraction.length);
}

/** Undefined for a value that is neither true nor false to gjson, such as `"yes"` or a list. */
export function truthOf(node: PathNode | undefined): boolean | undefined {
  const value = bare(node);
  if (typeof value === "string")
    return /^(?:1|t|true)$/i.test(value) || (/^(?:0|f|false)$/i.test(value) ? false : undefined);
  return typeof value === "object" && value !== null ? undefined : Boolean(value);
}
