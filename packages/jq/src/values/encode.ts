import { keepWithin, limits } from "../runtime/limits";
import { spend } from "../runtime/meter";
import { isContainer, type Json, sortedKeys, typeOf } from "./json";
import { numeralOf } from "./numerals";
import { rewriteText, wellFormed } from "./text";

export function clampInfinite(value: number): number {
  return Number.isFinite(value) ? value : Math.sign(value) * Number.MAX_VALUE;
}

export function toText(value: Json): string {
  return typeof value === "string" ? value : encode(value);
}

interface OpenContainer {
  values: Json[];
  keys: string[] | undefined;
  written: number;
}

const PIECES_A_BATCH = 4096;

/** gojq's JSON text. Given `enough`, only that many characters at the start are sure to be right. */
export function encode(root: Json, enough = Number.POSITIVE_INFINITY): string {
  if (!isContainer(root)) return encodeScalar(root, enough);
  const open: OpenContainer[] = [];
  // Joined in batches: a string grown by millions of `+=` takes many times its length in memory.
  const pieces: string[] = [];
  let text = "";
  let length = 0;
  const write = (piece: string) => {
    length += piece.length;
    keepWithin(limits.stringLength, length);
    spend(1);
    if (pieces.push(piece) === PIECES_A_BATCH) text += pieces.splice(0).join("");
  };
  const begin = (value: Json): string => {
    if (!isContainer(value)) return encodeScalar(value, enough);
    if (Array.isArray(value)) open.push({ values: value, keys: undefined, written: 0 });
    else {
      const keys = sortedKeys(value);
      open.push({ values: keys.map((key) => value[key] ?? null), keys, written: 0 });
    }
    return Array.isArray(value) ? "[" : "{";
  };
  write(begin(root));
  for (let top = open.at(-1); top && length < enough; top = open.at(-1)) {
    const i = top.written++;
    if (i < top.values.length) {
      const key = top.keys ? `${encodeScalar(top.keys[i] ?? "", enough)}:` : "";
      write((i > 0 ? "," : "") + key + begin(top.values[i] ?? null));
    } else write(open.pop()?.keys ? "}" : "]");
  }
  return text + pieces.join("");
}

function encodeScalar(value: null | boolean | number | string, enough: number): string {
  if (typeof value === "string") return `"${rewriteText(value.slice(0, enough), escapeText)}"`;
  if (typeof value !== "number") return numeralOf(value) ?? String(value);
  if (Number.isNaN(value)) return "null";
  return Object.is(value, -0) ? "-0" : String(clampInfinite(value));
}

function escapeText(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll("\x7f", "\\u007f");
  if (wellFormed(text) === text) return escaped;
  return escaped.replace(/\\\\|\\ud[89a-f]../g, (found) => (found.length === 2 ? found : "\\ufffd"));
}

const PREVIEW_BYTES = 30;

/** A value as gojq's errors show it. */
export function preview(value: Json): string {
  const text = encode(value, PREVIEW_BYTES + 2);
  if (Buffer.byteLength(text) <= PREVIEW_BYTES) return text;
  const ending = ` ...${typeof value === "string" ? '"' : Array.isArray(value) ? "]" : isContainer(value) ? "}" : ""}`;
  const kept = Array.from(text.slice(0, PREVIEW_BYTES));
  while (Buffer.byteLength(kept.join("") + ending) > PREVIEW_BYTES) kept.pop();
  return kept.join("") + ending;
}

export function typedPreview(value: Json): string {
  return value === null ? "null" : `${typeOf(value)} (${preview(value)})`;
}

const GO_ESCAPES = "\x07\b\t\n\v\f\r";

/** A text between quotes, as Go's `%q` writes it in errors. */
export function goQuote(text: string, quote = '"'): string {
  const escapeOne = (character: string) => {
    if (character === " " || character === '"' || character === "'")
      return character === quote ? `\\${quote}` : character;
    if (character === "\\") return "\\\\";
    if (GO_ESCAPES.includes(character)) return `\\${"abtnvfr"[GO_ESCAPES.indexOf(character)]}`;
    const code = character.codePointAt(0) ?? 0;
    const hex = code.toString(16);
    if (code < 0x80 || (code >= 0xdc80 && code <= 0xdcff)) return `\\x${hex.padStart(2, "0").slice(-2)}`;
    return code > 0xffff ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
  };
  return quote + rewriteText(text, (piece) => piece.replace(/["'\\\p{C}\p{Z}]/gu, escapeOne)) + quote;
}
