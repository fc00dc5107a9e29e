import type { HookConfig, KubernetesConfig } from "@hookrig/core";
import {
  bindingName,
  GLOBAL_STEPS,
  LIFECYCLE_BINDINGS,
  type LifecycleKey,
  lifecycleSteps,
} from "@hookrig/core/internal";
import { parseDuration } from "@hookrig/manifests/internal";

/** One entry of a batch's answer to `hook config`, for a checked config. Absent keys are undefined. */
export function formatBatchHook(name: string, config: HookConfig): object {
  const steps = lifecycleSteps(config).map((key) => [batchStep(key), config[key]?.order]);
  return {
    configVersion: "v1",
    metadata: { name, path: config.metadata?.path ?? "" },
    // A schedule needs no `includeSnapshotsFrom`: its group brings every snapshot.
    schedule: config.schedule?.map(({ name, crontab, queue }) => ({ name, crontab, queue: queue || config.queue })),
    kubernetes: config.kubernetes?.map((binding) => kubernetesBinding(binding, config)),
    ...Object.fromEntries(steps),
    settings: config.settings && rateLimit(config.settings),
  };
}

function batchStep(key: LifecycleKey): string {
  return LIFECYCLE_BINDINGS[GLOBAL_STEPS.find(([step]) => step === key)?.[1] ?? key];
}

// The operator reads `allowFailure` and `queue` from a binding only.
function kubernetesBinding(binding: KubernetesConfig, hook: HookConfig): object {
  const { namespaceSelector, executeHookOnEvents, ...sameKeys } = binding;
  return {
    ...sameKeys,
    name: bindingName(binding),
    namespace: namespaceSelector,
    executeHookOnEvent: executeHookOnEvents,
    keepFullObjectsInMemory: binding.keepFullObjectsInMemory ?? !binding.jqFilter,
    allowFailure: binding.allowFailure ?? hook.allowFailure,
    queue: binding.queue || hook.queue,
  };
}

// The operator decodes the interval as Go's time.Duration, a whole number of nanoseconds.
function rateLimit({ executionMinInterval, executionBurst }: NonNullable<HookConfig["settings"]>): object {
  const nanoseconds = executionMinInterval === undefined ? undefined : parseDuration(executionMinInterval);
  return { executionMinInterval: nanoseconds === undefined ? undefined : Number(nanoseconds), executionBurst };
}
