import { spend } from "../runtime/meter";
import { compareText } from "./text";

export type Json = null | boolean | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isContainer(value: Json | undefined): value is Json[] | JsonObject {
  return typeof value === "object" && value !== null;
}

export function isTruthy(value: Json): boolean {
  return value !== null && value !== false;
}

export function typeOf(value: Json): string {
  if (value === null) return "null";
  // See numerals.ts.
  if (typeof value === "symbol") return "number";
  return Array.isArray(value) ? "array" : typeof value;
}

/** An absent key is null, also when the prototype has it. */
export function getOwn(object: JsonObject, key: string): Json {
  return Object.hasOwn(object, key) ? (object[key] ?? null) : null;
}

/** Writes a key so that `__proto__` stays data. */
export function setOwn(object: JsonObject, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

export function keysOf(object: JsonObject): string[] {
  const keys = Object.keys(object);
  spend(keys.length);
  return keys;
}

/** gojq keeps no order of insertion: wherever order shows, it is this one. */
export function sortedKeys(object: JsonObject): string[] {
  return keysOf(object).sort(compareText);
}

export function valuesOf(container: Json[] | JsonObject): Json[] {
  return Array.isArray(container) ? container : sortedKeys(container).map((key) => container[key] ?? null);
}

export function copyInto(target: JsonObject, source: JsonObject): JsonObject {
  for (const key of keysOf(source)) setOwn(target, key, source[key] ?? null);
  return target;
}

const INT64_BOUND = 2 ** 63;

/** As gojq makes an integer of a float: toward zero, held within 64 bits, with NaN as the least. */
export function toInteger(value: number): number {
  return value >= -INT64_BOUND ? Math.min(Math.trunc(value), INT64_BOUND) + 0 : -INT64_BOUND;
}

/** The same, exactly: no double holds the greatest 64-bit integer. */
export function toInt64(value: number): bigint {
  return value >= INT64_BOUND ? BigInt(INT64_BOUND) - 1n : BigInt(toInteger(value));
}
