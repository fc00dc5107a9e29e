import { createHook } from "node:async_hooks";
import { clearImmediate, clearTimeout } from "node:timers";
import { twoTurns } from "../two-turns";

interface Handle {
  ref(): void;
  hasRef(): boolean;
}

/** The timers, sockets and the like that a job opens. Those that it unrefs are still there when the loop is empty. */
export class Leftovers {
  #opened: { type: string; handle: Handle }[] = [];

  constructor() {
    createHook({
      init: (_id, type, _trigger, resource) => {
        if (type !== "PROMISE" && "hasRef" in resource) this.#opened.push({ type, handle: resource as Handle });
      },
    }).enable();
  }

  stopTimers(): void {
    for (const { type, handle } of this.#opened) {
      if (type === "Timeout") clearTimeout(handle as NodeJS.Timeout);
      if (type === "Immediate") clearImmediate(handle as NodeJS.Immediate);
    }
  }

  /** Whether all else has closed. It starts the next job's list. */
  async haveClosed(): Promise<boolean> {
    const handles = this.#opened.filter(({ type }) => type !== "Timeout" && type !== "Immediate");
    this.#opened = [];
    const isAnyOpen = () => handles.some(({ handle }) => isOpen(handle));
    if (!isAnyOpen()) return true;
    await twoTurns();
    return !isAnyOpen();
  }
}

/** A handle that has closed takes no reference. */
function isOpen(handle: Handle): boolean {
  handle.ref();
  return handle.hasRef() === true;
}
