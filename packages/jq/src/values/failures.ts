import { Failure } from "../runtime/signals";
import { preview, typedPreview } from "./encode";
import type { Json } from "./json";

// The wording is gojq's: a filter can read it in `catch`.

export function failure(text: string): Failure {
  return new Failure(() => text);
}

export function failureOver(problem: string, value: Json): Failure {
  return new Failure(() => `${problem}: ${typedPreview(value)}`);
}

export function expected(wanted: string, got: Json): Failure {
  return failureOver(`expected ${wanted} but got`, got);
}

export function badKey(key: Json): Failure {
  return expected("a string for object key", key);
}

export function badIndex(container: "an array" | "a string", key: Json): Failure {
  return expected(`a number for indexing ${container}`, key);
}

/** The builtin `name` takes no such input or arguments. */
export function inapplicable(name: string, input: Json, ...args: Json[]): Failure {
  return new Failure(() => `${showCall(name, args)} cannot be applied to: ${typedPreview(input)}`);
}

/** Runs a part of the builtin `name`, and puts the call in front of a failure's text. */
export function within<T>(name: string, input: Json, args: Json[], work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    throw new Failure(() => `${showCall(name, args)} cannot be applied to ${preview(input)}: ${cause.describe()}`);
  }
}

function showCall(name: string, args: Json[]): string {
  return args.length === 0 ? name : `${name}(${args.map(preview).join("; ")})`;
}
