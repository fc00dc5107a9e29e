import { afterRealTime, InputError, toError } from "@hookrig/manifests/internal";

/** How long work that the handler did not await gets to show that it fails. */
export const LINGER_MS = 1000;

/** How long a deployed handler may take, unless its entry gives `timeoutMs`. */
export const DEFAULT_RUN_LIMIT_MS = 600_000;

/** Catches what fails a hook, yet never reaches its handler's promise. It listens to the process until disposed of. */
export class Supervisor implements Disposable {
  /** The first such failure. */
  failure: Error | undefined;
  /** Is asked when the event loop is empty, and gives true if it has found the loop more to do. */
  findsWork: (() => boolean) | undefined;
  readonly #onStray: ((error: Error) => void) | undefined;
  /** Ends the wait of `watch` or `linger`. */
  #interrupt: (() => void) | undefined;
  #onEmptyLoop: (() => void) | undefined;

  readonly #stray = (thrown: unknown) => {
    const error = toError(thrown);
    this.#onStray?.(error);
    this.fail(error);
  };
  readonly #emptyLoop = () => {
    if (!this.findsWork?.()) this.#onEmptyLoop?.();
  };

  /** `onStray` hears of each uncaught exception and unhandled rejection. */
  constructor(onStray?: (error: Error) => void) {
    this.#onStray = onStray;
    process.on("uncaughtException", this.#stray).on("unhandledRejection", this.#stray);
    process.on("beforeExit", this.#emptyLoop);
  }

  fail(error: Error): void {
    this.failure ??= error;
    this.#interrupt?.();
  }

  /** Settles as `work` does, or rejects at a failure rather than wait for what that has cut short. */
  watch<T>(subject: string, work: () => T | Promise<T>): Promise<T> {
    this.#onEmptyLoop = () =>
      this.fail(new InputError(`${subject} never settled: it awaits a promise that nothing will resolve.`));
    return new Promise((resolve, reject) => {
      this.#interrupt = () => reject(this.failure);
      Promise.resolve(work()).then(resolve, reject);
    });
  }

  /** Waits for a failure, an empty event loop, or `done`. Gives false if none came in time. */
  linger(done?: Promise<void>): Promise<boolean> {
    if (this.failure) return Promise.resolve(true);
    return new Promise((resolve) => {
      const cancel = afterRealTime(LINGER_MS, () => resolve(false), { keepsProcessAlive: false });
      const end = () => {
        cancel();
        resolve(true);
      };
      this.#interrupt = this.#onEmptyLoop = end;
      void done?.then(end);
    });
  }

  [Symbol.dispose](): void {
    process.off("uncaughtException", this.#stray).off("unhandledRejection", this.#stray);
    process.off("beforeExit", this.#emptyLoop);
  }
}
