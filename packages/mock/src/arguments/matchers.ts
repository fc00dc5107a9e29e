import { inspect } from "node:util";
import { InputError } from "@hookrig/manifests/internal";

/** Stands for an argument, or a part of one. Vitest's and Jest's own, such as `expect.any`, have this shape too. */
export interface Matcher<T> {
  readonly asymmetricMatch: (value: T) => boolean;
}

/** A value, or a matcher at any depth of it. */
export type Expected<T> = T | Matcher<T> | (T extends object ? { [Key in keyof T]: Expected<T[Key]> } : never);

export function isMatcher(value: unknown): value is Matcher<unknown> {
  return typeof value === "object" && value !== null && typeof Reflect.get(value, "asymmetricMatch") === "function";
}

/** Matches any value, also one that is absent. */
export function anything(): Matcher<unknown> {
  return matcher(
    () => true,
    () => "anything()",
  );
}

/** Matches a value for which `predicate` holds. A predicate that throws does not hold. */
export function satisfying<T>(predicate: (value: T) => boolean): Matcher<T> {
  if (typeof predicate !== "function") throw new InputError("satisfying: give a function that tests the argument.");
  return matcher(
    (value) => {
      const verdict: unknown = predicate(value);
      if (typeof Reflect.get(Object(verdict), "then") !== "function") return Boolean(verdict);
      Promise.resolve(verdict).catch(() => {});
      throw new InputError("the predicate is asynchronous, but a mock must answer at once");
    },
    () => `satisfying(${predicate.name || String(predicate).replace(/\s+/g, " ").slice(0, 100)})`,
  );
}

function matcher<T>(asymmetricMatch: (value: T) => boolean, describe: () => string): Matcher<T> {
  const printable = { asymmetricMatch, [inspect.custom]: describe };
  return printable;
}
