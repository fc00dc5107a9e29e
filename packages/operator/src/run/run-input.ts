import type { HookCall } from "@hookrig/core/internal";
import type { InstalledHook } from "../hook/installed-hook";
import type { Trigger } from "../hook/triggers";
import type { ModuleState } from "../module/state";
import { departingSnapshots } from "../snapshots/departing-snapshots";
import { bindingContexts } from "./contexts";

/** What a run is told of the cluster. */
export type RunInput = Pick<HookCall, "contexts" | "bindings" | "snapshots">;

export function runInput({ plan, monitors }: InstalledHook, triggers: Trigger[], { mode }: ModuleState): RunInput {
  const [first] = triggers;
  const isStartup = first?.type === "Lifecycle" && first.key === "onStartup";
  const items = new Map(monitors.map((monitor) => [monitor.binding, isStartup ? [] : monitor.items()]));
  return {
    contexts: () => bindingContexts(triggers, items),
    bindings: plan.kubernetes.map(({ name }) => name),
    snapshots: departingSnapshots(items, plan.style, mode),
  };
}
