const signals = new WeakMap<object, AbortSignal>();

const SIGNAL: PropertyDescriptor & ThisType<object> = {
  enumerable: true,
  configurable: true,
  get() {
    const signal = signals.get(this) ?? new AbortController().signal;
    signals.set(this, signal);
    return signal;
  },
  set(signal: AbortSignal) {
    signals.set(this, signal);
  },
};

/** Adds a `signal` that never aborts. It is made on first use, since it costs more than all the rest of an input. */
export function withSignal<Input extends object>(input: Input): Input & { signal: AbortSignal } {
  return Object.defineProperty(input, "signal", SIGNAL) as Input & { signal: AbortSignal };
}
