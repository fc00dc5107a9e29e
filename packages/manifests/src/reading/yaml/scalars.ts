import { Char } from "../chars";
import { excerpt, Malformed } from "../malformed";
import { floatKey, readFloat, readInteger } from "./numbers";

/** What a scalar means. An integer stays apart from a float until it is known to be a key or a value. */
export type Scalar = string | boolean | null | bigint | number;

/** The key `<<`, when it has no quotes. */
export const MERGE = Symbol("merge");
export type Key = string | typeof MERGE;

const SHORT_DECIMAL = /^(?:0|-?[1-9]\d{0,14})$/;
const NUMBER_LIKE = /^[-+.\d][-+.\d_a-fxoin]*$/i;
const LONGEST_WORD = "false".length;

/** The meaning of a scalar without quotes or a tag, by the YAML 1.1 rules that Kubernetes keeps. */
export function resolvePlain(text: string): Scalar {
  if (text === "") return null;
  if (text.charCodeAt(0) > Char.Nine) return text.length > LONGEST_WORD ? text : resolveWord(text);
  return NUMBER_LIKE.test(text) ? (readInteger(text) ?? readFloat(text) ?? text) : text;
}

function resolveWord(text: string): Scalar {
  switch (text.charAt(0)) {
    case "y":
    case "Y":
    case "t":
    case "T":
      return /^(?:[yY]|[yY]es|YES|[tT]rue|TRUE)$/.test(text) || text;
    case "f":
    case "F":
    case "n":
    case "N":
    case "o":
    case "O":
      if (/^(?:[fF]alse|FALSE|[nN]|[nN]o|NO|[oO]ff|OFF)$/.test(text)) return false;
      return /^(?:[nN]ull|NULL)$/.test(text) ? null : /^(?:[oO]n|ON)$/.test(text) || text;
    default:
      return text === "~" ? null : text;
  }
}

export function plainValue(text: string, offset: number): string | boolean | null | number {
  if (text !== "" && text.charCodeAt(0) <= Char.Nine && SHORT_DECIMAL.test(text)) return Number(text);
  return toValue(resolvePlain(text), offset);
}

export function plainKey(text: string, offset: number): Key {
  return text === "<<" ? MERGE : toKey(resolvePlain(text), offset);
}

export function toValue(scalar: Scalar, offset: number): string | boolean | null | number {
  if (typeof scalar === "string") return detach(scalar);
  if (typeof scalar === "bigint") return Number(scalar);
  if (typeof scalar !== "number" || Number.isFinite(scalar)) return scalar;
  throw new Malformed(
    offset,
    `${floatKey(scalar)} is a number that JSON cannot hold. If it is text, put it in quotes.`,
  );
}

export function toKey(scalar: Scalar, offset: number): string {
  if (typeof scalar === "number") return floatKey(scalar);
  if (scalar === null) throw new Malformed(offset, "a key cannot be null or empty. If it is text, put it in quotes.");
  if (typeof scalar === "bigint" && scalar >= 2n ** 63n) {
    throw new Malformed(offset, `the key ${excerpt(String(scalar))} is too large a number. Put it in quotes.`);
  }
  return String(scalar);
}

const SHORTEST_SHARED_SLICE = 13;

/** A copy of a slice. V8 makes a long slice a view, which would keep the whole input alive. */
export function detach(text: string): string {
  return text.length < SHORTEST_SHARED_SLICE ? text : ` ${text}`.slice(1);
}
