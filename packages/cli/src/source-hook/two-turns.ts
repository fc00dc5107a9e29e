import { setImmediate } from "node:timers";

/** Waits until the event loop has surely read its pipes, and closed its handles, once more. */
export function twoTurns(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
