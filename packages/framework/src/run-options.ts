import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";

export interface RunOptions {
  /** Becomes `input.signal`. */
  signal?: AbortSignal;
  /** Picks the context: a binding's or schedule's name, or a key such as `onBeforeHelm`. */
  binding?: string;
}

export interface SettleOptions {
  /** 100 if absent. */
  maxRuns?: number;
  /** Waiting events reach the hook in as few runs as the operator can make of them, as they do under load. */
  merge?: boolean;
}

const isSignal = (value: unknown) => isObject(value) && typeof value.aborted === "boolean";

export function checkRunOptions(options: RunOptions): void {
  // A signal has no keys of its own, so it would pass for empty options.
  if (isSignal(options)) throw new InputError("runHook takes its signal as an option: runHook({signal}).");
  refuseUnknownKeys(options, ["signal", "binding"], "runHook options");
  if (options.signal !== undefined && !isSignal(options.signal))
    throw new InputError("runHook options: signal must be an AbortSignal, such as controller.signal.");
}

export function readSettleOptions(options: SettleOptions): [maxRuns: number, merge: boolean] {
  refuseUnknownKeys(options, ["maxRuns", "merge"], "options");
  const { maxRuns = 100, merge = false } = options;
  if (typeof merge !== "boolean") throw new InputError("options.merge must be true or false.");
  if (Number.isInteger(maxRuns) && maxRuns >= 0) return [maxRuns, merge];
  throw new InputError(`maxRuns must be a whole number, not ${maxRuns}.`);
}
