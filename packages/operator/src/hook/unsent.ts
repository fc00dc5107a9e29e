import type { HookPlan, KubernetesBinding } from "./plan";
import { neverRuns, synchronizedTogether } from "./synchronization";
import type { Trigger } from "./triggers";

/** What is wrong with a single run for these triggers, if the operator would never make it. */
export function doubtOfUnsent(plan: HookPlan, triggers: Trigger[], isNamed: boolean): string | undefined {
  const handed = triggers.flatMap((trigger) => (trigger.type === "Synchronization" ? [trigger.binding] : []));
  if (handed.every(({ synchronizes }) => synchronizes)) return undefined;
  const sent = synchronizedTogether(plan).flat();
  const unsent = handed.find((binding) => !sent.includes(binding) && !hasLookalike(binding, plan, isNamed));
  if (!unsent) return undefined;
  const cure = neverRuns(unsent)
    ? "No event runs the hook for it either. Run another binding by its name, or use start."
    : "To test its events, use start, change the cluster, and settle. Or run another binding by its name.";
  return `this run has a Synchronization for the binding "${unsent.name}", which the operator never sends, since executeHookOnSynchronization is false. ${cure}`;
}

/** A group's context holds only snapshots, so it does not show what caused the run. */
function hasLookalike(binding: KubernetesBinding, plan: HookPlan, isNamed: boolean): boolean {
  const { group } = binding;
  if (group === undefined) return false;
  if (isNamed) return !neverRuns(binding);
  return (
    plan.kubernetes.some((other) => other.group === group && other.synchronizes) ||
    plan.schedules.some((schedule) => schedule.group === group) ||
    [...plan.lifecycle.keys()].some((step) => step !== "onStartup")
  );
}
