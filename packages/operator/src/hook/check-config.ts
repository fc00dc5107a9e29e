import type { HookConfig } from "@hookrig/core";
import {
  checkApplicationBindings,
  checkBatchBindings,
  checkDeployable,
  checkEffective,
  checkHookConfig,
  type Hook,
  lifecycleSteps,
} from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import { warnOnce } from "../mode/warn-once";
import type { ModuleState } from "../module/state";

/** A checked copy of a hook's config. In strict mode a TypeScript hook gets all the checks of its build. */
export function checkConfig({ config: given, style }: Hook, { name, application, mode }: ModuleState): HookConfig {
  const config = checkHookConfig(given, "config", style);
  if (application && style === "typescript") checkApplicationBindings(config);
  if (style === "shell" || mode.pick({ lenient: true, strict: false })) return config;

  if (name === undefined && !application) {
    throw new InputError(
      "strict needs to know where the hook runs: give moduleName, moduleDir (--module) or application.",
    );
  }
  if (style === "batch") checkBatchBindings(config);
  else {
    checkDeployable(config, application !== undefined);
    warnOfNoEffect(config);
  }
  return config;
}

/** A rig can run such a config, and shows what the operator would make of it. One with no binding is a test's stand-in. */
function warnOfNoEffect(config: HookConfig): void {
  if (!config.kubernetes?.length && !config.schedule?.length && lifecycleSteps(config).length === 0) return;
  try {
    checkEffective(config);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnOnce(`\`hookrig build\` would refuse this hook: ${error.message}`);
  }
}
