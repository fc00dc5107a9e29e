import type { BindingContext, HookFunc, JsonObject } from "@hookrig/core";
import { toError } from "@hookrig/core/internal";
import { type HookExecutionConfig, RunError } from "@hookrig/framework";
import type { RunStep } from "../format/types";

/** What came of a step that ran the hook. */
export interface Outcome {
  errors: string[];
  /** For each run, why it was made. */
  runs: string[];
  log: string[];
  /** The traps that hookrig itself saw. They are in the log too. */
  warnings: string[];
}

interface Calls {
  contexts: BindingContext[][];
  errors: string[];
}

/** Notes each call of a handler, since `start()` and `settle()` tell nothing of earlier runs once one rejects. */
export function observed(handler: HookFunc): Calls & { handler: HookFunc } {
  const calls: Calls = { contexts: [], errors: [] };
  return {
    ...calls,
    async handler(input) {
      calls.contexts.push(
        input.bindingContexts.map(({ binding, type, watchEvent }) => ({ binding, type, watchEvent })),
      );
      try {
        await handler(input);
      } catch (error) {
        calls.errors.push(toError(error).message);
        throw error;
      }
    },
  };
}

export async function runHook(step: RunStep, rig: HookExecutionConfig, calls: Calls): Promise<Outcome> {
  const logged = rig.loggerOutput().length;
  try {
    await (step.action === "run" ? rig.runHook({ binding: step.argument }) : rig[step.action]());
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    calls.errors.push(error.message);
  }
  const lines: JsonObject[] = rig
    .loggerOutput()
    .slice(logged)
    .split("\n")
    .flatMap((line) => (line ? JSON.parse(line) : []));
  return {
    errors: calls.errors.splice(0),
    runs: calls.contexts.splice(0).map((contexts) => contexts.map(describeContext).join(", ")),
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
