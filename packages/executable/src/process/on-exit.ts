const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const pending = new Set<() => void>();

/**
 * Gives a function that runs `cleanUp` once. If our process ends first, it runs then:
 * a hook has a process group of its own, which Ctrl-C does not reach.
 */
export function nowOrOnExit(cleanUp: () => void): () => void {
  const run = () => {
    if (!pending.delete(run)) return;
    if (pending.size === 0) listen("removeListener");
    cleanUp();
  };
  if (pending.size === 0) listen("prependListener");
  pending.add(run);
  return run;
}

function listen(method: "prependListener" | "removeListener"): void {
  const emitter: NodeJS.EventEmitter = process;
  emitter[method]("exit", runAll);
  for (const signal of SIGNALS) emitter[method](signal, onSignal);
}

function runAll(): void {
  for (const run of [...pending].reverse()) run();
}

function onSignal(signal: NodeJS.Signals): void {
  runAll();
  // Listening took away the signal's default, which is to end the process.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
