import { createHook } from "node:async_hooks";
import { clearImmediate, clearTimeout } from "node:timers";
import { twoTurns } from "../two-turns";

interface Handle {
  ref(): void;
  unref(): void;
  hasRef(): boolean;
}

/** Node shows a timer's delay, and whether it repeats, in no other way. */
interface Timer extends Handle {
  _idleTimeout: number;
  _repeat: number | null;
}

/** The timers, sockets and the like that a job opens. Those that it unrefs are still there when the loop is empty. */
export class Leftovers {
  #opened: { type: string; handle: Handle }[] = [];
  #setAside: Handle[] = [];

  constructor() {
    createHook({
      init: (_id, type, _trigger, resource) => {
        if (type !== "PROMISE" && "hasRef" in resource) this.#opened.push({ type, handle: resource as Handle });
      },
    }).enable();
  }

  /** Lets the event loop run empty in spite of what a sleep of `ms` does not wait for: longer timers, intervals, servers. */
  setAsideBeyond(ms: number): void {
    for (const { type, handle } of this.#opened) {
      const { _idleTimeout: delay, _repeat: interval } = handle as Timer;
      const isBeyond = type === "Timeout" ? interval !== null || delay > ms : type.endsWith("SERVERWRAP");
      if (!isBeyond || !handle.hasRef()) continue;
      handle.unref();
      this.#setAside.push(handle);
    }
  }

  takeBack(): void {
    for (const handle of this.#setAside.splice(0)) handle.ref();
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
