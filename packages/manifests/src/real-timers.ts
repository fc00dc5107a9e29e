// Real time, whatever a test runner has faked, and whether it did so before or after this file was imported.
// Jest replaces the globals of its realm; Vitest and node:test also replace the exports of node:timers.
import type { MessagePort } from "node:worker_threads";

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Calls back after so much real time. Gives a function that cancels it. */
export function afterRealTime(ms: number, callback: () => void, { keepsProcessAlive = true } = {}): () => void {
  // A socket's idle timer is the one that Node makes without going through anything public. It needs no connection.
  const idle = new (process.getBuiltinModule("node:net").Socket)();
  const release = keepsProcessAlive ? keepProcessAlive() : undefined;
  const cancel = () => {
    idle.removeAllListeners("timeout").setTimeout(0);
    release?.();
  };
  idle.setTimeout(Math.min(Math.max(ms, 1), LONGEST_TIMER_MS), () => {
    cancel();
    callback();
  });
  return cancel;
}

let anchor: MessagePort | undefined;
const holders = new Set<object>();

/** Gives a function that lets go, and may be called twice. */
export function keepProcessAlive(): () => void {
  anchor ??= new (process.getBuiltinModule("node:worker_threads").MessageChannel)().port1;
  const release = () => {
    holders.delete(release);
    if (holders.size === 0) anchor?.unref();
  };
  holders.add(release);
  anchor.ref();
  return release;
}

let realDate: DateConstructor | undefined;

/** `Date.now()`, from a realm that no test has touched. */
export function realNow(): number {
  realDate ??= process.getBuiltinModule("node:vm").runInNewContext("Date") as DateConstructor;
  return realDate.now();
}
