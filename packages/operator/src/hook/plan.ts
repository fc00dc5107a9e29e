import type { KubernetesConfig, ScheduleConfig, WatchEventName } from "@hookrig/core";
import { bindingName, type Hook, type HookStyle, type LifecycleKey, type OperatorName } from "@hookrig/core/internal";
import type { ModuleState } from "../module/state";
import { checkConfig } from "./check-config";
import { planLifecycle } from "./lifecycle";
import { planWebhooks, type WebhookPlan } from "./webhooks";

/** What kubernetes bindings and schedules have in common, with the operator's defaults filled in. */
export interface Binding {
  name: string;
  group: string | undefined;
  allowFailure: boolean;
  queue: string;
  /** The bindings whose snapshots its contexts carry. */
  snapshotsFrom: string[];
}

export interface KubernetesBinding extends Binding {
  config: KubernetesConfig;
  events: readonly WatchEventName[];
  synchronizes: boolean;
  /** Whether start-up waits for its Synchronization. Only a binding that names a queue can opt out. */
  waitsForSynchronization: boolean;
  keepsObjects: boolean;
}

/** A hook's config as its operator understands it. */
export interface HookPlan {
  style: HookStyle;
  operator: OperatorName;
  name: string;
  kubernetes: KubernetesBinding[];
  schedules: Binding[];
  /** Undefined for a hook that is no webhook. */
  webhooks: WebhookPlan | undefined;
  /** The steps of the life cycle that run the hook, each with its place among the module's hooks. */
  lifecycle: Map<LifecycleKey, number>;
}

const ALL_EVENTS = ["Added", "Modified", "Deleted"] as const;

export function planHook(hook: Hook, module: ModuleState): HookPlan {
  const { style } = hook;
  const { operator } = module;
  const config = checkConfig(hook, module);
  const kubernetes = config.kubernetes ?? [];
  const common = (binding: KubernetesConfig | ScheduleConfig, name: string): Binding => {
    const group = binding.group || (style === "shell" ? undefined : "main");
    const peers = style === "shell" ? kubernetes.filter((other) => group && other.group === group) : kubernetes;
    return {
      name,
      group,
      allowFailure: binding.allowFailure ?? config.allowFailure ?? false,
      queue: binding.queue || config.queue || "main",
      snapshotsFrom: [...(binding.includeSnapshotsFrom ?? []), ...peers.map(bindingName)],
    };
  };
  return {
    style,
    operator,
    name: hook.name(operator, module.name),
    lifecycle: planLifecycle(config, style, module),
    webhooks: planWebhooks(config),
    schedules: (config.schedule ?? []).map((schedule) => {
      const binding = common(schedule, schedule.name || "schedule");
      // The config of a batch has no such key for a schedule.
      return style === "shell" ? binding : { ...binding, allowFailure: false };
    }),
    kubernetes: kubernetes.map((binding) => {
      const events = binding.executeHookOnEvents ?? true;
      const keptByDefault = { shell: true, batch: false, typescript: !binding.jqFilter }[style];
      return Object.assign(common(binding, bindingName(binding)), {
        config: binding,
        events: Array.isArray(events) ? events : events ? ALL_EVENTS : [],
        synchronizes: binding.executeHookOnSynchronization ?? true,
        waitsForSynchronization: binding.waitForSynchronization !== false || !(binding.queue || config.queue),
        keepsObjects: binding.keepFullObjectsInMemory ?? keptByDefault,
      });
    }),
  };
}
