const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export type OnSignal = (listener: (signal: NodeJS.Signals) => void) => void;

/** During the work, a signal that asks for a stop goes to its listener and does not end the process. */
export async function withStopSignals<T>(work: (onSignal: OnSignal) => Promise<T>): Promise<T> {
  let listener: ((signal: NodeJS.Signals) => void) | undefined;
  const receive = (signal: NodeJS.Signals) => listener?.(signal);
  for (const signal of SIGNALS) process.on(signal, receive);
  try {
    return await work((given) => {
      listener = given;
    });
  } finally {
    for (const signal of SIGNALS) process.off(signal, receive);
  }
}
