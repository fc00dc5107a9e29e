import type { BindingContext, JsonObject } from "@hookrig/core";
import type { HookExecutionConfig } from "@hookrig/framework";
import type { RunStep } from "../format/types";
import type { Calls } from "./calls";

/** What came of a step that ran the hook. */
export interface Outcome {
  errors: string[];
  /** For each run, why it was made. */
  runs: string[];
  log: string[];
  /** The traps that hookrig itself saw. They are in the log too. */
  warnings: string[];
}

export async function runHook(step: RunStep, rig: HookExecutionConfig, calls: Calls, merge: boolean): Promise<Outcome> {
  const logged = rig.loggerOutput().length;
  const { contexts, errors } = await calls.during(() =>
    step.action === "run"
      ? rig.runHook({ binding: step.argument })
      : rig[step.action]({ merge: merge || step.argument?.merge }),
  );
  const lines: JsonObject[] = rig
    .loggerOutput()
    .slice(logged)
    .split("\n")
    .flatMap((line) => (line ? JSON.parse(line) : []));
  return {
    errors,
    runs: contexts.map((ofRun) => ofRun.map(describeContext).join(", ")),
    log: lines.map(logLine),
    warnings: lines.filter(({ logger }) => logger === "hookrig").map(({ msg }) => String(msg)),
  };
}

function describeContext({ binding, type, watchEvent }: BindingContext): string {
  return [binding, watchEvent ?? type].filter(Boolean).join(" ");
}

function logLine({ level, msg, time: _time, logger: _logger, output: _output, ...fields }: JsonObject): string {
  const text = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  return [`${level}: ${text(msg)}`, ...Object.entries(fields).map(([key, value]) => `${key}=${text(value)}`)].join(" ");
}
