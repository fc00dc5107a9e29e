import type { Json, JsonObject } from "@hookrig/manifests";
import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";

/** Throws an error that starts with `path` unless the value has the shape. */
export type Shape = (value: Json, path: string) => void;

export function refuse(path: string, problem: string): never {
  throw new InputError(`${path}: ${problem}`);
}

export function satisfying(expected: string, holds: (value: Json) => boolean): Shape {
  return (value, path) => {
    if (!holds(value)) refuse(path, `must be ${expected}, not ${JSON.stringify(value)}.`);
  };
}

export const text = satisfying("a string", (value) => typeof value === "string");
export const nonEmptyText = satisfying("a non-empty string", (value) => typeof value === "string" && value !== "");
export const flag = satisfying("true or false", (value) => typeof value === "boolean");
export const integer = satisfying("a whole number", Number.isInteger);

export function oneOf(...choices: string[]): Shape {
  const expected = `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`;
  return satisfying(expected, (value) => typeof value === "string" && choices.includes(value));
}

export function listOf(item: Shape): Shape {
  return (value, path) => {
    if (!Array.isArray(value)) refuse(path, `must be a list, not ${JSON.stringify(value)}.`);
    for (const [index, member] of value.entries()) item(member, `${path}[${index}]`);
  };
}

/** A list that is not empty. */
export function someOf(item: Shape): Shape {
  return (value, path) => {
    listOf(item)(value, path);
    if (Array.isArray(value) && value.length === 0) refuse(path, "the operator refuses an empty list. Leave it out.");
  };
}

export function mapOf(item: Shape): Shape {
  return (value, path) => {
    if (!isObject(value)) refuse(path, `must be an object, not ${JSON.stringify(value)}.`);
    for (const [key, member] of Object.entries(value)) item(member, `${path}[${JSON.stringify(key)}]`);
  };
}

/** An object with no keys but these. `also` checks it as a whole, once each key is right. */
export function record(
  members: Record<string, Shape>,
  required: string[] = [],
  also?: (value: JsonObject, path: string) => void,
): Shape {
  const keys = Object.keys(members);
  return (value, path) => {
    if (!isObject(value))
      refuse(path, `must be an object such as {${required[0] ?? keys[0]}: …}, not ${JSON.stringify(value)}.`);
    refuseUnknownKeys(value, keys, path);
    for (const key of required) if (!(key in value)) refuse(path, `needs the key "${key}".`);
    for (const [key, member] of Object.entries(value)) members[key]?.(member, `${path}.${key}`);
    also?.(value, path);
  };
}
