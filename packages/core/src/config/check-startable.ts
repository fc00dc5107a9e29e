import { crontabZoneProblem, parseDuration } from "@hookrig/manifests/internal";
import type { HookConfig } from "../contracts/config";
import type { HookStyle } from "../port/hook";
import { LIFECYCLE_BINDINGS, lifecycleSteps } from "./lifecycle-bindings";
import { refuse } from "./shapes";

const MAX_INT32 = 2 ** 31 - 1;

/** Throws on a config of the right shape whose numbers or zones keep the operator from running the hook. */
export function checkStartable(config: HookConfig, style: HookStyle, subject = "config"): void {
  for (const key of lifecycleSteps(config)) {
    const order = config[key]?.order ?? 0;
    // Only a shell hook's onStartup is read as a float; every other order is unsigned.
    if ((order >= 0 && Number.isSafeInteger(order)) || (style === "shell" && key === "onStartup")) continue;
    const path = style === "typescript" ? `${key}.order` : LIFECYCLE_BINDINGS[key];
    refuse(`${subject}.${path}`, `addon-operator would refuse ${order}. Count from 0.`);
  }
  for (const [index, { crontab }] of (config.schedule ?? []).entries()) {
    const problem = crontabZoneProblem(crontab);
    if (problem) refuse(`${subject}.schedule[${index}].crontab`, `the operator would refuse it: ${problem}.`);
  }
  if (config.settings) checkRateLimit(config.settings, style, `${subject}.settings`);
}

function checkRateLimit(settings: NonNullable<HookConfig["settings"]>, style: HookStyle, path: string): void {
  const { executionMinInterval = "0", executionBurst = 0 } = settings;
  const interval = parseDuration(executionMinInterval) ?? 0;
  if (style === "typescript" && interval < 0) refuse(`${path}.executionMinInterval`, "must not be negative.");
  // Under a limit, a negative burst lets no run through. With none, the operator only parses it.
  const least = style === "typescript" || interval > 0 ? 0 : -MAX_INT32 - 1;
  if (executionBurst < least || executionBurst > MAX_INT32)
    refuse(`${path}.executionBurst`, `must be from 0 to ${MAX_INT32}.`);
}
