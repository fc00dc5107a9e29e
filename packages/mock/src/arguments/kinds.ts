import { isMatcher } from "./matchers";

export const MOCK = Symbol.for("hookrig.Mock");

/** By tag rather than instanceof, because Jest runs tests in another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether an object is no more than its own keys. One that has a class and no keys keeps its state in private. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (tagOf(value) !== "Object" || MOCK in (value as object) || isMatcher(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null || Object.keys(value as object).length > 0;
}
