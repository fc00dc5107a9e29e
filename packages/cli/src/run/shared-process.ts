import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import type { HookFunc } from "@hookrig/core";
import { Supervisor } from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";

const inHandler = new AsyncLocalStorage<true>();

/**
 * Lends our process to a TypeScript hook, under production's supervisor. Since the process is not the hook's own, it
 * may not exit, and an empty event loop cannot tell when the hook's work is done. Dispose of it after the run.
 */
export class SharedProcess implements Disposable {
  readonly #supervisor = new Supervisor();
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

  constructor() {
    process.exit = () => {
      const error = new InputError("it called process.exit, which loses its output. Return, or throw, instead.");
      this.#supervisor.fail(error);
      throw error;
    };
  }

  watch<Input>(handler: HookFunc<Input>): HookFunc<Input> {
    return (input) => this.#supervisor.watch("it", () => inHandler.run(true, handler, input));
  }

  /** The first stray error, once the hook's timers have run or have had their time. */
  async strayError(): Promise<Error | undefined> {
    await this.#supervisor.linger(this.#workDone());
    return this.#supervisor.failure;
  }

  [Symbol.dispose](): void {
    this.#supervisor[Symbol.dispose]();
    this.#tracker.disable();
    this.#pendingWork.clear();
    process.exit = this.#exit;
  }

  async #workDone(): Promise<void> {
    do await sleep(1);
    while (this.#pendingWork.size > 0);
  }
}
