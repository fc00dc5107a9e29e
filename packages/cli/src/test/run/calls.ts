import type { BindingContext } from "@hookrig/core";
import { hookOf, pairOf } from "@hookrig/core/internal";
import { RunError } from "@hookrig/framework";
import type { Hook } from "../../load-hook";

interface Noted {
  contexts: BindingContext[][];
  errors: string[];
}

/** Notes each call of a hook, since `start()` and `settle()` tell nothing of earlier runs once one rejects. */
export class Calls {
  /** The hook to give to the rig. */
  readonly hook: Hook;
  #noted: Noted = { contexts: [], errors: [] };

  constructor({ config, handler }: Hook) {
    const port = hookOf(config, handler);
    this.hook = pairOf({
      ...port,
      run: async (call) => {
        const { contexts, errors } = this.#noted;
        const given = call.contexts();
        contexts.push(given);
        const outcome = await port.run(call);
        // A review can fail in more ways, and the module tells of them all.
        if (outcome.error && !given[0]?.review) errors.push(outcome.error.message);
        return outcome;
      },
    });
  }

  /** The calls that `run` makes, and all that would fail them in production. */
  async during(run: () => Promise<unknown>): Promise<Noted> {
    const noted: Noted = { contexts: [], errors: [] };
    this.#noted = noted;
    try {
      await run();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      noted.errors.push(error.message);
    }
    this.#noted = { contexts: [], errors: [] };
    return noted;
  }
}
