import type { Json } from "@hookrig/core";
import { refuse } from "@hookrig/core/internal";
import { didYouMean, isObject } from "@hookrig/manifests/internal";

/** Hears of what the operator would ignore, or do otherwise than the hook's author meant. */
export type Warn = (message: string) => void;

/** Reads JSON as Go's `encoding/json` fills a variable of one type. */
type Decoder<T> = (value: Json, path: string, warn: Warn) => T;

type Decoded<Fields> = { [Key in keyof Fields]?: Fields[Key] extends Decoder<infer T> ? T : never };

/** A value, fit to stand in a message. */
export function brief(value: Json): string {
  const json = JSON.stringify(value);
  return json.length > 80 ? `${json.slice(0, 80)}…` : json;
}

function scalar<T extends Json>(expected: string, zero: T, holds: (value: T) => boolean = () => true): Decoder<T> {
  return (value, path) => {
    if (value === null) return zero;
    if (typeof value === typeof zero && holds(value as T)) return value as T;
    return refuse(path, `must be ${expected}, not ${brief(value)}.`);
  };
}

export const goAny: Decoder<Json> = (value) => value;
export const goString = scalar<string>("a string", "");
export const goBool = scalar<boolean>("true or false", false);
export const goFloat = scalar<number>("a number", 0);
export const goInt = scalar<number>("a whole number", 0, Number.isInteger);
export const goUint = scalar<number>("a whole number, 0 or more", 0, (value) => Number.isInteger(value) && value >= 0);

export function goSlice<T>(item: Decoder<T>): Decoder<T[]> {
  return (value, path, warn) => {
    if (!Array.isArray(value)) refuse(path, `must be a list, not ${brief(value)}.`);
    return value.map((member, index) => item(member, `${path}[${index}]`, warn));
  };
}

export const goStringMap: Decoder<Record<string, string>> = (value, path, warn) => {
  if (!isObject(value)) refuse(path, `must be an object, not ${brief(value)}.`);
  return Object.fromEntries(Object.entries(value).map(([key, text]) => [key, goString(text, `${path}.${key}`, warn)]));
};

/** Go matches keys in any case, takes null for absence, and drops the keys that it does not know. */
export function goStruct<Fields extends Record<string, Decoder<unknown>>>(fields: Fields): Decoder<Decoded<Fields>> {
  const names = Object.keys(fields);
  return (value, path, warn) => {
    if (value !== null && !isObject(value)) refuse(path, `must be an object, not ${brief(value)}.`);
    const decoded: Record<string, unknown> = {};
    for (const [key, member] of Object.entries(value ?? {})) {
      const name = Object.hasOwn(fields, key) ? key : names.find((known) => known.toLowerCase() === key.toLowerCase());
      if (name === undefined) warn(`${path}: ${ignoredKey(key, names)}`);
      else if (member !== null) decoded[name] = fields[name]?.(member, `${path}.${name}`, warn);
    }
    return decoded as Decoded<Fields>;
  };
}

export function ignoredKey(key: string, known: string[]): string {
  return `the operator ignores the key ${JSON.stringify(key)}.${didYouMean(key, known)}`;
}
