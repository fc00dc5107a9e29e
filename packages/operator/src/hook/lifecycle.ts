import type { HookConfig } from "@hookrig/core";
import {
  GLOBAL_STEPS,
  type HookStyle,
  isGlobalStep,
  isHelmStep,
  LIFECYCLE_BINDINGS,
  type LifecycleKey,
  lifecycleSteps,
} from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import { GLOBAL } from "../values/section";

type Lifecycle = Map<LifecycleKey, number>;

const AS_GLOBAL = 'give moduleName: "global", or its global-hooks folder as moduleDir (--module)';

/** The steps that the operator would run a hook for, with their orders. Throws on one that has no place in the module. */
export function planLifecycle(config: HookConfig, style: HookStyle, module: ModuleState): Lifecycle {
  const steps = lifecycleSteps(config);
  if (steps.length === 0) return new Map();
  const lifecycle: Lifecycle = new Map(steps.map((key) => [key, config[key]?.order ?? 0]));
  const [ofGlobal, ofHelm] = [steps.find(isGlobalStep), steps.find(isHelmStep)];
  if (module.name === GLOBAL) {
    if (style === "batch") return ofGlobalBatch(lifecycle, module);
    if (ofHelm) refuseHelmStep(ofHelm, style, module);
  } else if (ofGlobal && (module.name !== undefined || module.application || module.operator === "shell-operator")) {
    throw new InputError(
      `The hook asks for ${spelt(ofGlobal, style)}, which only a global hook has. To run it as one, ${AS_GLOBAL}. A module's hook has ${spelt("onBeforeHelm", style)} and ${spelt("onAfterHelm", style)}.`,
    );
  } else if (ofHelm && module.operator === "shell-operator") {
    throw new InputError(
      `The hook asks for ${LIFECYCLE_BINDINGS[ofHelm]}, which shell-operator refuses. For addon-operator, name its module with moduleName or moduleDir (--module).`,
    );
  }
  return lifecycle;
}

function refuseHelmStep(key: LifecycleKey, style: HookStyle, { mode }: ModuleState): void {
  const instead = GLOBAL_STEPS.find(([, helm]) => helm === key)?.[0];
  const outcome = instead ? `run it as ${LIFECYCLE_BINDINGS[instead]}` : "never run it for that";
  const cure = instead ? `Write ${spelt(instead, style)}.` : "Remove it, or move the hook into a module.";
  const fact = `A global hook has no ${spelt(key, style)}: addon-operator would ${style === "shell" ? "refuse its config and exit" : outcome}. ${cure}`;
  if (mode.follows("refusedAtStart", fact)) throw new InputError(fact);
}

function ofGlobalBatch(printed: Lifecycle, { cautions }: ModuleState): Lifecycle {
  const lifecycle: Lifecycle = new Map();
  for (const [key, order] of printed) {
    const step = GLOBAL_STEPS.find(([, helm]) => helm === key)?.[0] ?? key;
    if (isHelmStep(step))
      cautions.warn(`addon-operator never runs a global hook for ${LIFECYCLE_BINDINGS[key]}. Remove it.`);
    else lifecycle.set(step, order);
  }
  return lifecycle;
}

function spelt(key: LifecycleKey, style: HookStyle): string {
  return style === "typescript" ? key : LIFECYCLE_BINDINGS[key];
}
