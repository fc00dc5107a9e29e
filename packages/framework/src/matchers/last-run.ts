import { InputError, toError } from "@hookrig/manifests/internal";
import type { HookExecutionConfig } from "../hook-execution-config";

const MOST_FRAMES = 5;
const MOST_CAUSES = 5;
const MOST_LOG_LINES = 30;

/** What the handler threw in the last run, or what that run rejected with. There must have been a run. */
export function lastError(rig: HookExecutionConfig): Error | undefined {
  try {
    return rig.hookError();
  } catch (failure) {
    return toError(failure);
  }
}

/** The likeliest reason why something is not there: no run, or one that failed. */
export function runNote(rig: HookExecutionConfig): string[] | undefined {
  try {
    rig.snapshots();
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
  const error = lastError(rig);
  return error && `The last run failed: ${error.message}`.split("\n");
}

export function errorLines(error: Error): string[] {
  const frames = (error.stack ?? "").split("\n").filter((line) => line.startsWith("    at "));
  const lines = [...`${error.name}: ${error.message}`.split("\n"), ...frames.slice(0, MOST_FRAMES)];
  let { cause } = error;
  for (let count = 0; cause !== undefined && count < MOST_CAUSES; count++) {
    const inner = toError(cause);
    if (!error.message.includes(inner.message)) lines.push(...`Caused by: ${inner.message}`.split("\n"));
    cause = inner === cause ? inner.cause : undefined;
  }
  return lines;
}

export function logLines(rig: HookExecutionConfig): string[] {
  const lines = rig.loggerOutput().split("\n").slice(0, -1);
  if (lines.length === 0) return ["The log is empty."];
  const heading = lines.length > MOST_LOG_LINES ? `The last ${MOST_LOG_LINES} of ${lines.length} log lines:` : "Log:";
  return [heading, ...lines.slice(-MOST_LOG_LINES).map((line) => `  ${line}`)];
}
