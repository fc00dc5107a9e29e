import type { HookConfig } from "@hookrig/core";
import {
  checkApplicationBindings,
  checkBatchBindings,
  checkDeployable,
  checkEffective,
  checkHookConfig,
  checkStartable,
  type Hook,
  lifecycleSteps,
} from "@hookrig/core/internal";
import { InputError, parseDuration } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";

/** A checked copy of a hook's config. In strict mode a TypeScript hook gets all the checks of its build. */
export function checkConfig({ config: given, style }: Hook, module: ModuleState): HookConfig {
  const { name, application, mode, cautions } = module;
  const config = checkHookConfig(given, "config", style);
  if (application && style === "typescript") checkApplicationBindings(config);
  warnOfPeriods(config, module);
  if (mode.pick({ lenient: true, strict: false })) {
    const problem = problemOf(() => checkStartable(config, style));
    if (problem) mode.note("refusedAtStart", problem);
    return config;
  }

  if (style !== "shell" && name === undefined && !application) {
    throw new InputError(
      'strict needs to know where the hook runs: give moduleName, moduleDir (--module) or application. A global hook\'s module is called "global", and its folder global-hooks.',
    );
  }
  if (style === "batch") checkBatchBindings(config);
  if (style !== "typescript") checkStartable(config, style);
  else {
    checkDeployable(config, application !== undefined);
    // A rig can run such a config, and shows what the operator would make of it. One with no binding is a test's stand-in.
    const problem = hasBinding(config) && problemOf(() => checkEffective(config));
    if (problem) cautions.doubt(`\`hookrig build\` would refuse this hook: ${problem}`);
  }
  return config;
}

function hasBinding(config: HookConfig): boolean {
  return Boolean(config.kubernetes?.length || config.schedule?.length || lifecycleSteps(config).length);
}

function warnOfPeriods({ kubernetes = [] }: HookConfig, { cautions }: ModuleState): void {
  for (const { resynchronizationPeriod: period } of kubernetes) {
    if (period && parseDuration(period) === undefined)
      cautions.warn(
        `resynchronizationPeriod ${JSON.stringify(period)} is no duration. The operator accepts it, since it never reads that key: remove it.`,
      );
  }
}

function problemOf(check: () => void): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
