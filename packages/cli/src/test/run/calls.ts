import type { BindingContext, HookFunc } from "@hookrig/core";
import { originOf } from "@hookrig/core/internal";
import { RunError } from "@hookrig/framework";
import { toError } from "@hookrig/manifests/internal";
import type { Hook } from "../../load-hook";
import { Supervisor } from "../../run/supervisor";

interface Noted {
  contexts: BindingContext[][];
  errors: string[];
}

/** Notes each call of a handler, since `start()` and `settle()` tell nothing of earlier runs once one rejects. */
export class Calls {
  readonly #hook: Hook;
  #noted: Noted = { contexts: [], errors: [] };
  #supervisor: Supervisor | undefined;

  constructor(hook: Hook) {
    this.#hook = hook;
  }

  /** The handler to give to the rig. */
  readonly handler: HookFunc = async (input) => {
    const { contexts, errors } = this.#noted;
    const { handler } = this.#hook;
    contexts.push(input.bindingContexts.map(({ binding, type, watchEvent }) => ({ binding, type, watchEvent })));
    try {
      await (this.#supervisor?.watch(handler) ?? handler)(input);
    } catch (error) {
      errors.push(toError(error).message);
      throw error;
    }
  };

  /** The calls that `run` makes, and all that would fail them in production. */
  async during(run: () => Promise<unknown>): Promise<Noted> {
    const noted: Noted = { contexts: [], errors: [] };
    // An executable has a process of its own.
    using supervisor = originOf(this.#hook.config) ? undefined : new Supervisor();
    this.#noted = noted;
    this.#supervisor = supervisor;
    try {
      await run();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      noted.errors.push(error.message);
    }
    const stray = await supervisor?.strayError();
    if (stray && !noted.errors.includes(stray.message)) noted.errors.push(stray.message);
    return noted;
  }
}
