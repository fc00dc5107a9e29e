import { setTimeout as sleep } from "node:timers/promises";
import type { HookFunc } from "@hookrig/core";
import { InputError, toError } from "@hookrig/core/internal";

/** As long as `@hookrig/runtime` gives work that the handler did not await to show that it fails. */
const LINGER_MS = 1000;

const pendingWork = () => process.getActiveResourcesInfo().filter((kind) => /^(Timeout|Immediate|FSReq)/.test(kind));

/** Catches what fails a hook in production, yet never reaches its handler's promise. Dispose of it after the run. */
export class Supervisor implements Disposable {
  readonly #exit = process.exit;
  readonly #workAtStart = pendingWork().length;
  #stray: Error | undefined;
  #failHandler: ((error: Error) => void) | undefined;

  readonly #onStray = (thrown: unknown) => {
    this.#stray ??= toError(thrown);
    this.#failHandler?.(this.#stray);
  };

  constructor() {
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
        Promise.resolve(handler(input)).then(resolve, reject);
      });
  }

  /** The first stray error, once the hook's timers have run or have had their time. */
  async strayError(): Promise<Error | undefined> {
    const deadline = performance.now() + LINGER_MS;
    do await sleep(1);
    while (!this.#stray && pendingWork().length > this.#workAtStart && performance.now() < deadline);
    return this.#stray;
  }

  [Symbol.dispose](): void {
    process.off("uncaughtException", this.#onStray).off("unhandledRejection", this.#onStray);
    process.exit = this.#exit;
  }
}
