import type { JsonObject } from "@hookrig/core";
import {
  type Change,
  type Divergence,
  type HookExecutionConfig,
  type MetricSeries,
  RunError,
  type RunStage,
} from "@hookrig/framework";

/** What `hookrig run --json` prints. */
export interface Report {
  ok: boolean;
  error: { stage: RunStage | "handler"; message: string; at?: string } | null;
  changes: Change[];
  metrics: MetricSeries[];
  logs: JsonObject[];
  divergences: Divergence[];
  values: JsonObject;
  configValues: JsonObject;
}

export function reportOf(rig: HookExecutionConfig): Report {
  const error = errorOf(rig);
  return {
    ok: error === null,
    error,
    changes: rig.changes(),
    metrics: rig.metrics(),
    logs: rig
      .loggerOutput()
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
    divergences: rig.divergences(),
    values: JSON.parse(rig.valuesJSON()),
    configValues: JSON.parse(rig.configValuesJSON()),
  };
}

function errorOf(rig: HookExecutionConfig): Report["error"] {
  try {
    const thrown = rig.hookError();
    return thrown ? { stage: "handler", message: thrown.message, at: placeOf(thrown) } : null;
  } catch (failure) {
    if (!(failure instanceof RunError)) throw failure;
    return { stage: failure.stage, message: failure.message };
  }
}

/** The innermost line of the hook's own code. */
function placeOf({ stack = "" }: Error): string | undefined {
  const frames = stack.split("\n").filter((line) => /^\s+at /.test(line));
  const own = frames.find((frame) => /:\d+:\d+/.test(frame) && !/node:|[\\/](node_modules|dist)[\\/]/.test(frame));
  return own?.replace(/^\s+at /, "");
}
