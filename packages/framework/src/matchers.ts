import { toHaveMetric } from "./matchers/to-have-metric";
import { toHaveResource } from "./matchers/to-have-resource";
import { toHaveValue } from "./matchers/to-have-value";
import { toSucceed } from "./matchers/to-succeed";
import type { MatcherFunction, RigMatchers } from "./matchers/types";

export type { RigMatchers };

/** For `expect.extend`, in Vitest or Jest. */
export const matchers: Record<keyof RigMatchers, MatcherFunction> = {
  toSucceed,
  toHaveValue,
  toHaveResource,
  toHaveMetric,
};

// Jest's global `expect`.
declare global {
  namespace jest {
    interface Matchers<R> extends RigMatchers<R> {}
  }
}

// In the built declarations, TypeScript passes over a runner that is not installed. In a source file it does not.
// biome-ignore-start lint/suspicious/noTsIgnore: whether these are errors depends on what else is compiled.

// @ts-ignore
declare module "expect" {
  // The `expect` of @jest/globals.
  interface Matchers<R> extends RigMatchers<R> {}
}

// @ts-ignore
declare module "vitest" {
  // No type parameters: Vitest 4 and 5 have different ones, but all with defaults.
  interface Matchers extends RigMatchers {}
}
// biome-ignore-end lint/suspicious/noTsIgnore: see above.
