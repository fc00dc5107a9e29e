import type { Logger } from "@hookrig/core";
import { jsonLogger, type LogLevel } from "@hookrig/core/internal";
import { realClock } from "../dependencies/clock";
import { redactJsonLine } from "./redact";

const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"];

/** The operator gives the name to runs only; this stand-in is module-sdk's. */
export function moduleName(): string {
  return process.env.MODULE_NAME || "default-module";
}

/** Logs to standard output at the operator's `LOG_LEVEL`. As in module-sdk, nothing is logged without one. */
export function operatorLogger(hookName: string): Logger {
  const wanted = (process.env.LOG_LEVEL || "fatal").toLowerCase();
  const threshold = LEVELS.indexOf(LEVELS.includes(wanted) ? wanted : "info");
  const write = (line: string, level: LogLevel) => {
    if (LEVELS.indexOf(level) >= threshold) process.stdout.write(redactJsonLine(line));
  };
  return jsonLogger({ write, clock: realClock }, `hook-controller.${hookName}`, { module: moduleName() });
}
