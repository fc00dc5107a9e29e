import { types } from "node:util";
import type { Clock } from "@hookrig/kube-client";
import type { LogFields, Logger } from "../contracts/logger";

export type LogLevel = "debug" | "info" | "warn" | "error";

export interface LogSink {
  /** Takes one JSON line, with its newline. */
  write(line: string, level: LogLevel): void;
  /** Without a clock, lines carry no time. */
  clock?: Pick<Clock, "now">;
}

const RESERVED = new Set(["level", "logger", "msg", "time"]);

/** A logger that writes the JSON lines that the operator reads. */
export function jsonLogger(sink: LogSink, name?: string, bound: LogFields = {}): Logger {
  const at = (level: LogLevel) => (message: string, fields?: LogFields) => {
    const entries = Object.entries({ ...bound, ...asFields(fields) });
    const own = Object.fromEntries(entries.map(([key, value]) => [RESERVED.has(key) ? `fields.${key}` : key, value]));
    const line = { level, logger: name, msg: message, ...own, time: sink.clock?.now() };
    sink.write(`${JSON.stringify(line, printable())}\n`, level);
  };
  return {
    debug: at("debug"),
    info: at("info"),
    warn: at("warn"),
    error: at("error"),
    with: (fields) => jsonLogger(sink, name, { ...bound, ...fields }),
    named: (child) => jsonLogger(sink, name ? `${name}.${child}` : child, bound),
  };
}

const ignore = () => {};

/** A logger that writes nothing. */
export const nopLogger: Logger = {
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: ignore,
  with: () => nopLogger,
  named: () => nopLogger,
};

// `logger.error("failed", error)` is a common slip, and spreading an error would lose it.
function asFields(fields: unknown): object | undefined {
  if (types.isNativeError(fields)) return { error: fields };
  return typeof fields === "object" || fields === undefined ? (fields ?? undefined) : { value: fields };
}

/** A replacer under which logging never throws, and never prints `{}` for something that has content. */
function printable(): (this: unknown, key: string, value: unknown) => unknown {
  const ancestors: { given: unknown; printed: unknown }[] = [];
  return function (_, given) {
    if (typeof given === "bigint") return given.toString();
    if (typeof given !== "object" || given === null) return given;
    if (types.isNativeError(given)) return given.message;
    while (ancestors.length > 0 && ancestors.at(-1)?.printed !== this) ancestors.pop();
    if (ancestors.some((ancestor) => ancestor.given === given)) return "[circular]";
    const printed = types.isMap(given) ? Object.fromEntries(given) : types.isSet(given) ? [...given] : given;
    ancestors.push({ given, printed });
    return printed;
  };
}
