import type { Caution } from "../mode/cautions";
import type { HookPlan, KubernetesBinding } from "./plan";
import { neverRuns, synchronizedTogether } from "./synchronization";
import type { Trigger } from "./triggers";

/** What is wrong with a single run for these triggers, if the operator would never make it. */
export function cautionOfUnsent(plan: HookPlan, triggers: Trigger[], isNamed: boolean): Caution | undefined {
  const handed = triggers.flatMap((trigger) => (trigger.type === "Synchronization" ? [trigger.binding] : []));
  if (handed.every(({ synchronizes }) => synchronizes)) return undefined;
  const sent = synchronizedTogether(plan).flat();
  const others = handed.filter((binding) => !sent.includes(binding) && !hasLookalike(binding, plan, isNamed));
  const unsent = others.find((binding) => !neverRuns(binding)) ?? others[0];
  if (!unsent) return undefined;
  const fact = `this run has a Synchronization for the binding "${unsent.name}", which the operator never sends, since executeHookOnSynchronization is false.`;
  if (!neverRuns(unsent)) {
    const cure = "To test its events, use start, change the cluster, and settle. Or run another binding by its name.";
    return { kind: "doubt", message: `${fact} ${cure}` };
  }
  // A test file of version 2 leaves such a context out, where there are others.
  const kind = handed.every(neverRuns) ? "doubt" : "warning";
  return {
    kind,
    message: `${fact} No event runs the hook for it either. Run another binding by its name, or use start.`,
  };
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
