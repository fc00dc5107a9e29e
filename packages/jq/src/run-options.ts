import { JqError } from "./jq-error";

export interface JqRunOptions {
  /** The time that `now` gives; by default the machine's. A function is called once a run, if the filter uses `now`. */
  now?: Date | (() => Date) | undefined;
  /** How long the run may take: 5,000 by default, `Infinity` for no limit. */
  timeoutMs?: number | undefined;
}

const DEFAULT_TIMEOUT_MS = 5000;

export function checkFilter(filter: string): void {
  if (typeof filter !== "string")
    throw new JqError("compile", 'a jq filter must be a string, such as ".metadata.name"');
}

export function checkRun(input: unknown, options: JqRunOptions | undefined): void {
  if (input === undefined) refuse("the input is undefined: give a JSON value, or null");
  if (options === undefined) return;
  if (typeof options !== "object" || options === null) refuse("the options must be an object: {now, timeoutMs}");
  for (const key in options) {
    if (key !== "now" && key !== "timeoutMs") refuse(`unknown option "${key}": the options are now and timeoutMs`);
  }
  const { now, timeoutMs } = options;
  if (now !== undefined && typeof now !== "function") secondsOf(now);
  if (timeoutMs !== undefined && !(typeof timeoutMs === "number" && timeoutMs > 0)) {
    refuse("timeoutMs must be a number of milliseconds above 0, or Infinity for no limit");
  }
}

export function timeoutOf(options: JqRunOptions | undefined): number {
  return options?.timeoutMs ?? DEFAULT_TIMEOUT_MS;
}

/** Reads the run's clock, in seconds since 1970. */
export function readClock(options: JqRunOptions | undefined): number {
  const now = options?.now ?? new Date();
  return secondsOf(typeof now === "function" ? now() : now);
}

function secondsOf(date: Date): number {
  const milliseconds = typeof date?.getTime === "function" ? date.getTime() : Number.NaN;
  if (Number.isNaN(milliseconds)) refuse("now must be a valid Date, or a function that returns one");
  return milliseconds / 1000;
}

function refuse(message: string): never {
  throw new JqError("runtime", message);
}
