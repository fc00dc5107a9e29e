import { running } from "../dialect";
import { keepWithin, limits } from "../runtime/limits";
import { reserveItems, reserveText, spend } from "../runtime/meter";
import { Failure } from "../runtime/signals";
import { equal } from "./compare";
import { preview, typedPreview } from "./encode";
import { failureOver } from "./failures";
import {
  copyInto,
  getOwn,
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  keysOf,
  setOwn,
  toInt64,
  toInteger,
} from "./json";
import { isKept, keptAs, numeralOf, plain } from "./numerals";
import { concat, splitText } from "./text";

export function add(a: Json, b: Json): Json {
  if (typeof a === "number" && typeof b === "number") return a + b;
  if (typeof a === "string" && typeof b === "string") return concat(a, b);
  if (isKept(a) || isKept(b)) return add(plain(a), plain(b));
  if (a === null) return b;
  if (b === null) return a;
  if (Array.isArray(a) && Array.isArray(b)) {
    reserveItems(a.length + b.length);
    return b.length === 0 ? a : a.length === 0 ? b : a.concat(b);
  }
  if (isObject(a) && isObject(b)) return isEmpty(a) ? b : isEmpty(b) ? a : copyInto(copyInto({}, a), b);
  throw mismatch("add", a, b);
}

function isEmpty(object: JsonObject): boolean {
  return keysOf(object).length === 0;
}

export function subtract(a: Json, b: Json): Json {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (isKept(a) || isKept(b)) return subtract(plain(a), plain(b));
  if (!Array.isArray(a) || !Array.isArray(b)) throw mismatch("subtract", a, b);
  spend(a.length + b.length);
  const scalars = new Set(b.map(plain).filter((item) => !isContainer(item) && !Number.isNaN(item)));
  const containers = b.filter(isContainer);
  return a.filter(
    (item) => !(isContainer(item) ? containers.some((other) => equal(item, other)) : scalars.has(plain(item))),
  );
}

export function multiply(a: Json, b: Json): Json {
  if (typeof a === "number" && typeof b === "number") return unsignedIfWhole(a * b, a, b);
  if (typeof a === "string" && typeof b === "number") return repeat(a, b);
  if (typeof a === "number" && typeof b === "string") return repeat(b, a);
  if (isObject(a) && isObject(b)) return mergeDeeply(a, b, 1);
  if (isKept(a) || isKept(b)) return multiply(plain(a), plain(b));
  throw mismatch("multiply", a, b);
}

export function divide(a: Json, b: Json): Json {
  if (typeof a === "string" && typeof b === "string") return a === "" ? [] : splitText(a, b);
  if (isKept(a) || isKept(b)) return divide(plain(a), plain(b));
  if (typeof a !== "number" || typeof b !== "number") throw mismatch("divide", a, b);
  if (b === 0) throw byZero("divide", a, b);
  return unsignedIfWhole(a / b, a, b);
}

export function modulo(a: Json, b: Json): Json {
  if (isKept(a) || isKept(b)) return modulo(plain(a), plain(b));
  if (typeof a !== "number" || typeof b !== "number") throw mismatch("modulo", a, b);
  if (toInteger(b) === 0) throw byZero("modulo", a, b);
  if (Number.isNaN(a) || Number.isNaN(b)) return Number.NaN;
  if (!Number.isFinite(a)) return Number(toInt64(a) % toInt64(b));
  return (Math.trunc(a) % Math.trunc(b)) + 0;
}

export function withSign(operator: "+" | "-", value: Json): Json {
  const numeral = numeralOf(value);
  if (numeral) return operator === "+" ? value : keptAs(`-${numeral}`.replace("--", ""));
  if (typeof value !== "number") throw failureOver(operator === "-" ? "cannot negate" : "cannot plus", value);
  return operator === "-" ? 0 - value : value;
}

/** gojq computes whole numbers as integers, which have no negative zero. */
function unsignedIfWhole(result: number, a: number, b: number): number {
  if (result !== 0 || Object.is(a, -0) || Object.is(b, -0)) return result;
  return Number.isInteger(a) && Number.isInteger(b) ? 0 : result;
}

function repeat(text: string, times: number): Json {
  if (!(times >= 0)) return null;
  if (text === "") return "";
  spend(text.length);
  const timesWithin = (bytes: number) => Math.floor(bytes / Buffer.byteLength(text));
  const { refusesLongRepeats } = running.dialect;
  if (!refusesLongRepeats && times > timesWithin(2 ** 28)) return null;
  if (refusesLongRepeats && times >= timesWithin(2 ** 31 - 1))
    throw new Failure(() => `repeat string result too large: ${preview(text)} * ${preview(times)}`);
  reserveText(text.length * Math.trunc(times));
  return text.repeat(times);
}

function mergeDeeply(base: JsonObject, over: JsonObject, depth: number): JsonObject {
  keepWithin(limits.valueDepth, depth);
  const merged = copyInto({}, base);
  for (const key of keysOf(over)) {
    const [below, above] = [getOwn(base, key), getOwn(over, key)];
    setOwn(merged, key, isObject(below) && isObject(above) ? mergeDeeply(below, above, depth + 1) : above);
  }
  return merged;
}

function mismatch(verb: string, a: Json, b: Json): Failure {
  return new Failure(() => `cannot ${verb}: ${typedPreview(a)} and ${typedPreview(b)}`);
}

function byZero(verb: string, a: Json, b: Json): Failure {
  return new Failure(() => `cannot ${verb} ${typedPreview(a)} by: ${typedPreview(b)}`);
}
