import { inspect } from "node:util";
import { DEFAULT_RUN_LIMIT_MS, refuse } from "@hookrig/core/internal";
import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { checkHook, type NamedHook } from "./check-hook";
import type { ReadinessConfig, RunHooksOptions, SettingsCheck } from "./options";

/** Checked options, with their defaults filled in. */
export interface Batch {
  /** In the order of their numbers. */
  hooks: NamedHook[];
  readiness: Required<ReadinessConfig> | undefined;
  settingsCheck: SettingsCheck | undefined;
  timeoutMs: number;
}

const LONGEST_TIMER = 2 ** 31 - 1;

export function checkBatch(options: RunHooksOptions): Batch {
  if (!isObject(options as unknown)) throw new InputError("runHooks takes an object: write runHooks({ hooks: […] }).");
  refuseUnknownKeys(options, ["hooks", "readiness", "settingsCheck", "timeoutMs"], "runHooks");
  const { hooks, readiness, settingsCheck, timeoutMs = DEFAULT_RUN_LIMIT_MS } = options;
  if (settingsCheck !== undefined && typeof settingsCheck !== "function") {
    refuse("settingsCheck", "must be a function that returns {valid, message?, warnings?}.");
  }
  return {
    hooks: checkHooks(hooks),
    readiness: readiness === undefined ? undefined : checkReadiness(readiness),
    settingsCheck,
    timeoutMs: positiveInteger(timeoutMs, "timeoutMs"),
  };
}

function checkHooks(given: RunHooksOptions["hooks"]): NamedHook[] {
  if (!Array.isArray(given)) refuse("hooks", "must be a list of {name, config, handler}.");
  if (given.length === 0) {
    refuse(
      "hooks",
      "is empty. The operator ignores a file with no hook, along with its readiness probe and settings check. Add a hook.",
    );
  }
  const hooks = Array.from(given, checkHook);
  const names = new Set<string>();
  for (const { name } of hooks) {
    if (names.has(name)) refuse("hooks", `two are called ${JSON.stringify(name)}. Give each a name of its own.`);
    names.add(name);
  }
  // As module-sdk numbers them.
  return [...hooks.filter((hook) => !hook.application), ...hooks.filter((hook) => hook.application)];
}

function checkReadiness(readiness: ReadinessConfig): Required<ReadinessConfig> {
  if (!isObject(readiness as unknown)) refuse("readiness", "must be an object: {probeFunc, intervalInSeconds?}.");
  refuseUnknownKeys(readiness, ["probeFunc", "intervalInSeconds"], "readiness");
  const { probeFunc, intervalInSeconds = 15 } = readiness;
  if (typeof probeFunc !== "function") {
    refuse("readiness.probeFunc", "must be a function that throws while the module is not ready.");
  }
  return { probeFunc, intervalInSeconds: positiveInteger(intervalInSeconds, "readiness.intervalInSeconds") };
}

function positiveInteger(value: number, path: string): number {
  if (Number.isInteger(value) && value > 0 && value <= LONGEST_TIMER) return value;
  return refuse(path, `must be a whole number from 1 to ${LONGEST_TIMER}, not ${inspect(value)}.`);
}
