import type { ApplicationInstance, HookConfig, KubernetesConfig, ScheduleConfig, WatchEventName } from "@hookrig/core";
import {
  bindingName,
  checkApplicationBindings,
  checkBatchBindings,
  checkHookConfig,
  LIFECYCLE_BINDINGS,
  type LifecycleKey,
  originOf,
  type RigChannel,
} from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { Mode } from "../mode/mode";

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
  style: "typescript" | "shell" | "batch";
  operator: RigChannel["operator"];
  name: string;
  application: ApplicationInstance | undefined;
  kubernetes: KubernetesBinding[];
  schedules: Binding[];
  lifecycle: LifecycleKey[];
}

interface Host {
  mode: Mode;
  moduleName: string | undefined;
  application: ApplicationInstance | undefined;
}

const ALL_EVENTS = ["Added", "Modified", "Deleted"] as const;
const LIFECYCLE_KEYS = Object.keys(LIFECYCLE_BINDINGS) as LifecycleKey[];

export function planHook(given: HookConfig, host: Host): HookPlan {
  const config = checkHookConfig(given);
  const origin = originOf(given);
  const style = origin?.style ?? "typescript";
  const hosted = host.moduleName !== undefined || host.application !== undefined;
  const operator = style === "shell" && !hosted ? "shell-operator" : "addon-operator";
  const lifecycle = LIFECYCLE_KEYS.filter((key) => config[key]);

  if (host.application && style === "typescript") checkApplicationBindings(config);
  if (style !== "shell") host.mode.pick({ lenient: undefined, strict: checkDeployable })?.(config, hosted);
  const helmStep = lifecycle.find((key) => key !== "onStartup");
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
    operator,
    name: origin?.name(operator) ?? (config.metadata?.name || "hook"),
    application: host.application,
    lifecycle,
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

function checkDeployable(config: HookConfig, hosted: boolean): void {
  if (!hosted) {
    throw new InputError(
      "strict needs to know where the hook runs: give moduleName, moduleDir (--module) or application.",
    );
  }
  checkBatchBindings(config);
}
