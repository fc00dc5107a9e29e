import { apply, applyToValues, type ValueFunction } from "../code/arguments";
import type { Code } from "../code/code";

/** Makes the code of a call from the code of its arguments. A string is the compile error that any call gets. */
export type Builtin = ((...args: Code[]) => Code) | string;

/** Builtins by `name/arity`. */
export type Builtins = Record<string, Builtin>;

/** A builtin that is a function of values, and whose last argument varies slowest. */
export function pure(compute: ValueFunction): (...args: Code[]) => Code {
  return (...args) => apply(compute, ...args);
}

/** The same, where the first argument varies slowest. */
export function pureInOrder(compute: ValueFunction): (...args: Code[]) => Code {
  return (...args) => applyToValues(compute, ...args);
}
