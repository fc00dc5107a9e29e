import { parseDuration } from "@hookrig/manifests/internal";
import type { HookConfig } from "../contracts/config";
import { checkApplicationBindings, checkBatchBindings } from "./check-config";
import { lifecycleSteps } from "./lifecycle-bindings";
import { refuse } from "./shapes";

const MAX_INT32 = 2 ** 31 - 1;

/** Throws on what is a valid config, yet cannot be given to addon-operator for a TypeScript hook. */
export function checkDeployable(config: HookConfig, isApplication: boolean, subject = "config"): void {
  checkBatchBindings(config, subject);
  if (isApplication) checkApplicationBindings(config, subject);
  for (const key of lifecycleSteps(config)) {
    const order = config[key]?.order ?? 0;
    if (order < 0 || !Number.isSafeInteger(order)) {
      refuse(`${subject}.${key}.order`, `addon-operator would refuse ${order}. Count from 0.`);
    }
  }
  if (config.settings) checkRateLimit(config.settings, `${subject}.settings`);
}

function checkRateLimit(settings: NonNullable<HookConfig["settings"]>, path: string): void {
  const { executionMinInterval = "0", executionBurst = 0 } = settings;
  if ((parseDuration(executionMinInterval) ?? 0) < 0) {
    refuse(`${path}.executionMinInterval`, "must not be negative.");
  }
  if (executionBurst < 0 || executionBurst > MAX_INT32) {
    refuse(`${path}.executionBurst`, `must be from 0 to ${MAX_INT32}.`);
  }
}
