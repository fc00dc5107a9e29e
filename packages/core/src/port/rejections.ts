import { toError } from "@hookrig/manifests/internal";

/** `await` and `Promise.all` call the `then` of a subclass, so it knows whether anything waits for it. */
class Observed<T> extends Promise<T> {
  // A getter, since the CommonJS build would assign a field, and the inherited one has no setter.
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  isHandled = false;
  /** Observes the promises that are chained to this one. */
  chained: <Next>(promise: Promise<Next>) => Promise<Next> = (promise) => promise;

  // biome-ignore lint/suspicious/noThenProperty: it is a promise.
  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isHandled = true;
    return this.chained(super.then(onValue, onError));
  }
}

/** Finds unhandled rejections without listening to the process, which belongs to the test runner. */
export class Rejections {
  /** Undefined once the run is over. */
  #seen: { promise: Observed<unknown>; reason: unknown }[] | undefined = [];

  readonly observe = <T>(source: Promise<T>): Promise<T> => {
    const promise = new Observed<T>((resolve, reject) => source.then(resolve, reject));
    promise.chained = this.observe;
    void Promise.prototype.then.call(promise, undefined, (reason) => {
      if (this.#seen) this.#seen.push({ promise, reason });
      else if (!promise.isHandled) throw reason;
    });
    return promise;
  };

  /** Gives the first that nothing has handled. Any later one is left to the process. */
  end(): Error | undefined {
    const unhandled = this.#seen?.find(({ promise }) => !promise.isHandled);
    this.#seen = undefined;
    return unhandled && toError(unhandled.reason);
  }
}
