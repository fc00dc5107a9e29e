// Taken at import, before a test can fake them.
const { setTimeout, clearTimeout } = globalThis;

/** Calls back after so much real time, also under a test runner's fake timers. Gives a function that cancels it. */
export function afterRealTime(ms: number, callback: () => void, { keepsProcessAlive = true } = {}): () => void {
  const timer = setTimeout(callback, ms);
  if (!keepsProcessAlive) timer.unref();
  return () => clearTimeout(timer);
}
