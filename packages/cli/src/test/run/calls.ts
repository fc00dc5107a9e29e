import type { BindingContext, HookFunc } from "@hookrig/core";
import { hookOf, pairOf } from "@hookrig/core/internal";
import { RunError } from "@hookrig/framework";
import { type Hook, isInProcess } from "../../load-hook";
import { SharedProcess } from "../../run/shared-process";

interface Noted {
  contexts: BindingContext[][];
  errors: string[];
}

/** Notes each call of a hook, since `start()` and `settle()` tell nothing of earlier runs once one rejects. */
export class Calls {
  /** The hook to give to the rig. */
  readonly hook: Hook;
  #noted: Noted = { contexts: [], errors: [] };
  #shared: SharedProcess | undefined;

  constructor({ config, handler }: Hook) {
    const watched: HookFunc = (input) => (this.#shared?.watch(handler) ?? handler)(input);
    const port = hookOf(config, isInProcess({ config, handler }) ? watched : handler);
    this.hook = pairOf({
      ...port,
      run: async (call) => {
        const { contexts, errors } = this.#noted;
        contexts.push(call.contexts());
        const outcome = await port.run(call);
        if (outcome.error) errors.push(outcome.error.message);
        return outcome;
      },
    });
  }

  /** The calls that `run` makes, and all that would fail them in production. */
  async during(run: () => Promise<unknown>): Promise<Noted> {
    const noted: Noted = { contexts: [], errors: [] };
    using shared = isInProcess(this.hook) ? new SharedProcess() : undefined;
    this.#noted = noted;
    this.#shared = shared;
    try {
      await run();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      noted.errors.push(error.message);
    }
    const stray = await shared?.strayError();
    if (stray && !noted.errors.includes(stray.message)) noted.errors.push(stray.message);
    return noted;
  }
}
