import type { KubernetesConfig, ScheduleConfig, WatchEventName } from "@hookrig/core";
import {
  bindingName,
  type Hook,
  type HookStyle,
  LIFECYCLE_BINDINGS,
  type LifecycleKey,
  lifecycleSteps,
} from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import { checkConfig } from "./check-config";

/** What kubernetes bindings and schedules have in common, with the operator's defaults filled in. */
export interface Binding {
  name: string;
  group: string | undefined;
  allowFailure: boolean;
  /** The bindings whose snapshots its contexts carry. */
  snapshotsFrom: string[];
}

export interface KubernetesBinding extends Binding {
  config: KubernetesConfig;
  events: readonly WatchEventName[];
  synchronizes: boolean;
  keepsObjects: boolean;
}

/** A hook's config as its operator understands it. */
export interface HookPlan {
  style: HookStyle;
  name: string;
  kubernetes: KubernetesBinding[];
  schedules: Binding[];
  /** The steps of the life cycle that run the hook, each with its place among the module's hooks. */
  lifecycle: Map<LifecycleKey, number>;
}

const ALL_EVENTS = ["Added", "Modified", "Deleted"] as const;

export function planHook(hook: Hook, module: ModuleState): HookPlan {
  const { style } = hook;
  const { operator } = module;
  const config = checkConfig(hook, module);
  const steps = lifecycleSteps(config);
  const helmStep = steps.find((key) => key !== "onStartup");
  if (operator === "shell-operator" && helmStep) {
    throw new InputError(
      `The hook asks for ${LIFECYCLE_BINDINGS[helmStep]}, which shell-operator refuses. For addon-operator, name its module with moduleName or moduleDir (--module).`,
    );
  }

  const kubernetes = config.kubernetes ?? [];
  const common = (binding: KubernetesConfig | ScheduleConfig, name: string): Binding => {
    const group = binding.group || (style === "shell" ? undefined : "main");
    const peers = style === "shell" ? kubernetes.filter((other) => group && other.group === group) : kubernetes;
    return {
      name,
      group,
      allowFailure: binding.allowFailure ?? config.allowFailure ?? false,
      snapshotsFrom: [...(binding.includeSnapshotsFrom ?? []), ...peers.map(bindingName)],
    };
  };
  return {
    style,
    name: hook.name(operator),
    lifecycle: new Map(steps.map((key) => [key, config[key]?.order ?? 0])),
    schedules: (config.schedule ?? []).map((schedule) => common(schedule, schedule.name || "schedule")),
    kubernetes: kubernetes.map((binding) => {
      const events = binding.executeHookOnEvents ?? true;
      const keptByDefault = { shell: true, batch: false, typescript: !binding.jqFilter }[style];
      return Object.assign(common(binding, bindingName(binding)), {
        config: binding,
        events: Array.isArray(events) ? events : events ? ALL_EVENTS : [],
        synchronizes: binding.executeHookOnSynchronization ?? true,
        keepsObjects: binding.keepFullObjectsInMemory ?? keptByDefault,
      });
    }),
  };
}
