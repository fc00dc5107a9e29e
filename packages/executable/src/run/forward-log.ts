import type { Logger } from "@hookrig/core";
import { isObject } from "@hookrig/manifests/internal";
import { type LogLine, logLevelOf, readLogLines, type Warn } from "@hookrig/protocol/internal";
import type { Exit } from "../process/spawn";

const LEVELS = ["debug", "info", "warn", "error"];
const MAX_LINES = 100_000;

/** Writes a run's output to the log, as the operator would at `logLevel`: standard output, then standard error. */
export function forwardLog(exit: Exit, logger: Logger, logLevel: string, warn: Warn): void {
  const lowest = LEVELS.indexOf(logLevelOf(logLevel));
  for (const output of ["stdout", "stderr"] as const) {
    const lines = exit[output].split("\n", MAX_LINES + 1);
    if (lines.splice(MAX_LINES)[0]) warn(`the log keeps only the first ${MAX_LINES} lines of ${output}.`);
    for (const line of readLogLines(lines.join("\n"), warn)) {
      if (LEVELS.indexOf(line.level) >= lowest) logger[line.level](line.message, { ...line.fields, output });
      const trap = exit.code === 0 && sdkTrap(line);
      if (trap) warn(trap);
    }
  }
}

/** Failures that module-sdk only logs. */
function sdkTrap({ message, fields }: LogLine): string | undefined {
  if (message === "panic recover" && isObject(fields.hook_panic)) {
    return `the hook panicked: ${JSON.stringify(fields.hook_panic.error)}. module-sdk turns a panic into exit status 0, so the operator takes the run for a success that asks for nothing.`;
  }
  if (message === "cannot convert data to unstructured object") {
    return "module-sdk dropped a create, and only logged that. Pass a pointer to the object.";
  }
  return undefined;
}
