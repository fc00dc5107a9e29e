import type { BindingContext, JsonObject } from "@hookrig/core";
import type { HookExecutionConfig } from "@hookrig/framework";
import { moduleOf } from "@hookrig/operator/internal";
import type { RunStep } from "../format/types";
import type { Calls } from "./calls";

/** What came of a step that ran the hook. */
export interface Outcome {
  errors: string[];
  /** What the operator answered to the reviews that failed. */
  excuses: string[];
  /** For each run, why it was made. */
  runs: string[];
  log: string[];
  /** The traps that hookrig itself saw. They are in the log too. */
  warnings: string[];
}

export function runHook(step: RunStep, rig: HookExecutionConfig, calls: Calls, merge: boolean): Promise<Outcome> {
  return outcomeOf(rig, calls, () =>
    step.action === "run"
      ? rig.runHook({ binding: step.argument })
      : rig[step.action]({ merge: merge || step.argument?.merge }),
  );
}

export async function outcomeOf(
  rig: HookExecutionConfig,
  calls: Calls,
  work: () => Promise<unknown>,
): Promise<Outcome> {
  const logged = rig.loggerOutput().length;
  const { contexts, errors } = await calls.during(work);
  const reviews = moduleOf(rig).takeFailedReviews();
  // A review that failed within a run is most likely why that run did, so the two make one error.
  const reasons = [...new Set(reviews.map(({ reason }) => reason))];
  const withReasons = (error: string) => [error, ...reasons.map((reason) => `A review failed: ${reason}`)].join("\n");
  const lines: JsonObject[] = rig
    .loggerOutput()
    .slice(logged)
    .split("\n")
    .flatMap((line) => (line ? JSON.parse(line) : []));
  return {
    errors: errors.length === 0 && reasons.length > 0 ? [reasons.join("\n")] : errors.map(withReasons),
    excuses: reviews.map(({ excuse }) => excuse),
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
