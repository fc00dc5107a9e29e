import type { Expected } from "../arguments/matchers";

interface Countable {
  /** Expects exactly this many calls. Without it, one or more are expected. */
  times(count: number): void;
}

// A generic result, such as the Kubernetes client's, is inferred as unknown.
type Resolved<Result> = unknown extends Awaited<Result> ? object : Awaited<Result>;

interface SyncAnswers<Args extends unknown[], Result> {
  /** Every call gets this very value, not a copy. */
  thenReturn(...value: undefined extends Result ? [value?: Result] : [value: Result]): Countable;
  thenThrow(error: unknown): Countable;
  /** Answers with what `answer` gives or throws for the call's arguments. */
  thenDo(answer: (...args: Args) => Result): Countable;
}

interface AsyncAnswers<Args extends unknown[], Value> {
  /** Every call gets this very value, not a copy. A `Response` can be read anew by each call. */
  thenResolve(value: Value): Countable;
  thenReject(error: unknown): Countable;
  thenReturn(promise: Promise<Value>): Countable;
  /** Throws at the call. A real client rejects, so `thenReject` is usually meant. */
  thenThrow(error: unknown): Countable;
  /** Resolves or rejects with what `answer` gives or throws for the call's arguments. */
  thenDo(answer: (...args: Args) => Value | Promise<Value>): Countable;
}

type Answers<Args extends unknown[], Result> = [Result] extends [Promise<unknown>]
  ? AsyncAnswers<Args, Resolved<Result>>
  : SyncAnswers<Args, Result>;

/** An expectation that is being set up. A method that gives nothing needs no answer. */
export type Expectation<Args extends unknown[], Result> = Answers<Args, Result> & {
  /** Expects exactly this many calls. Without it, one or more are expected. */
  times(count: number): Answers<Args, Result>;
};

/** Sets up one method. Each call on it starts a new expectation; without `when`, that takes any arguments. */
export type MethodMock<Method> = Method extends (...args: infer Args) => infer Result
  ? Expectation<Args, Result> & {
      when(...args: { [Index in keyof Args]: Expected<Args[Index]> }): Expectation<Args, Result>;
    }
  : never;

/** A strict stand-in for `T`, whose method `x` is set up through `xMock`. */
export type Mock<T> = T & { readonly [Name in keyof T & string as `${Name}Mock`]: MethodMock<T[Name]> };

/** One call of a mock. */
export interface MockCall {
  /** Such as `values`, or `values#2` for a controller's second. */
  mock: string;
  method: string;
  /** As they were at the call. */
  args: unknown[];
}
