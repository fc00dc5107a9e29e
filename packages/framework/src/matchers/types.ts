import type { ObjectRef } from "@hookrig/core";

/** Such as `expect.any(Number)`. */
export interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
}

type ExpectedLabels = Record<string, string | undefined | AsymmetricMatcher> | AsymmetricMatcher;

/** What `expect(rig)` gains. */
export interface RigMatchers<Result = void> {
  /** The last run ended with no error. */
  toSucceed(): Result;
  /** The values have something at `path`, equal to `expected` if that is given. */
  toHaveValue(path: string, expected?: unknown): Result;
  /** The cluster has this object, with at least the fields of `subset`. */
  toHaveResource(kind: string, namespace: string, name: string, subset?: object): Result;
  /** The cluster has this cluster-scoped object, with at least the fields of `subset`. */
  toHaveResource(kind: string, name: string, subset?: object): Result;
  /** The cluster has this object, with at least the fields of `subset`. */
  toHaveResource(ref: ObjectRef, subset?: object): Result;
  /** The runs so far have left a series of this name, with at least these labels, and this value. */
  toHaveMetric(name: string, labels?: ExpectedLabels, value?: number | AsymmetricMatcher): Result;
  /** The same, in the collector's order. */
  toHaveMetric(name: string, value: number | AsymmetricMatcher, labels?: ExpectedLabels): Result;
}

/** The part of a runner's matcher state that is used. */
export interface MatcherContext {
  isNot?: boolean | undefined;
}

export interface Verdict {
  pass: boolean;
  message(): string;
}

export type MatcherFunction = (this: MatcherContext, received: unknown, ...args: unknown[]) => Verdict;
