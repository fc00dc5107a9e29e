import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import type { HookFunc } from "@hookrig/core";
import { InputError, toError } from "@hookrig/manifests/internal";

/** As long as `@hookrig/runtime` gives work that the handler did not await to show that it fails. */
const LINGER_MS = 1000;

const inHandler = new AsyncLocalStorage<true>();

/** Catches what fails a hook in production, yet never reaches its handler's promise. Dispose of it after the run. */
export class Supervisor implements Disposable {
  readonly #exit = process.exit;
  /** The timers and file operations that the handler started, and that have not run yet. */
  readonly #pendingWork = new Set<number>();
  readonly #tracker = createHook({
    init: (id, type) => {
      if (inHandler.getStore() && /^(Timeout|Immediate|FSREQ)/.test(type)) this.#pendingWork.add(id);
    },
    after: (id) => this.#pendingWork.delete(id),
    destroy: (id) => this.#pendingWork.delete(id),
  }).enable();
  #stray: Error | undefined;
  #failHandler: ((error: Error) => void) | undefined;

  readonly #onStray = (thrown: unknown) => {
    this.#stray ??= toError(thrown);
    this.#failHandler?.(this.#stray);
  };

  // The event loop is empty, so nothing is left that could settle the handler.
  readonly #onIdle = () =>
    this.#onStray(new InputError("it never settled: it awaits a promise that nothing will resolve."));

  constructor() {
    process.on("beforeExit", this.#onIdle);
    process.on("uncaughtException", this.#onStray).on("unhandledRejection", this.#onStray);
    process.exit = () => {
      const error = new InputError("it called process.exit, which loses its output. Return, or throw, instead.");
      this.#onStray(error);
      throw error;
    };
  }

  /** The handler, which now fails at a stray error rather than wait for what that error has cut short. */
  watch(handler: HookFunc): HookFunc {
    return (input) =>
      new Promise((resolve, reject) => {
        this.#failHandler = reject;
        Promise.resolve(inHandler.run(true, handler, input)).then(resolve, reject);
      });
  }

  /** The first stray error, once the hook's timers have run or have had their time. */
  async strayError(): Promise<Error | undefined> {
    const deadline = performance.now() + LINGER_MS;
    do await sleep(1);
    while (!this.#stray && this.#pendingWork.size > 0 && performance.now() < deadline);
    return this.#stray;
  }

  [Symbol.dispose](): void {
    process.off("uncaughtException", this.#onStray).off("unhandledRejection", this.#onStray);
    process.off("beforeExit", this.#onIdle);
    this.#tracker.disable();
    process.exit = this.#exit;
  }
}
