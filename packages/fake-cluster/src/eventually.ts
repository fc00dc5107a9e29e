/** A value, which is a promise only where something had to be waited for. */
export type Eventually<T> = T | Promise<T>;

/** Work that reads like an async function, with `yield* settled(x)` for `await x`, and that `perform` carries out. */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

// Not `instanceof`: under Jest, a test's promises belong to another realm.
export function isPromise<T>(value: Eventually<T>): value is Promise<T> {
  return typeof (value as Partial<Promise<T>> | undefined)?.then === "function";
}

export function andThen<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return isPromise(value) ? value.then(next) : next(value);
}

export function* settled<T>(value: Eventually<T>): Steps<T> {
  return isPromise(value) ? ((yield value) as T) : value;
}

/** Synchronous until a step meets a promise. */
export function perform<T>(steps: Steps<T>): Eventually<T> {
  const resume = (step: IteratorResult<Promise<unknown>, T>): Eventually<T> => {
    if (step.done) return step.value;
    return step.value.then(
      (value) => resume(steps.next(value)),
      (error) => resume(steps.throw(error)),
    );
  };
  return resume(steps.next());
}
