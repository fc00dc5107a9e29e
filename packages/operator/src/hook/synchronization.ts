import type { HookPlan, KubernetesBinding } from "./plan";

/** A binding that is there for its snapshot alone. */
export function neverRuns({ synchronizes, events }: KubernetesBinding): boolean {
  return !synchronizes && events.length === 0;
}

/** Which bindings share a run when the operator starts, in the order of the runs. */
export function synchronizedTogether(plan: HookPlan): KubernetesBinding[][] {
  return plan.operator === "shell-operator" ? inShellOperator(plan.kubernetes) : inAddonOperator(plan.kubernetes);
}

/** An ungrouped binding runs alone. A grouped one takes all that follow with it, even those that opt out. */
function inShellOperator(bindings: KubernetesBinding[]): KubernetesBinding[][] {
  const runs: KubernetesBinding[][] = [];
  for (const [index, binding] of bindings.entries()) {
    if (!binding.synchronizes) continue;
    if (binding.group !== undefined) return [...runs, bindings.slice(index)];
    runs.push([binding]);
  }
  return runs;
}

/** Neighbours in one queue run together, unless they differ in whether they run at all or are waited for. */
function inAddonOperator(bindings: KubernetesBinding[]): KubernetesBinding[][] {
  const runs: KubernetesBinding[][] = [];
  const latestRuns = new Map<string, KubernetesBinding[]>();
  for (const binding of bindings) {
    const latest = latestRuns.get(binding.queue);
    if (!binding.synchronizes) latestRuns.delete(binding.queue);
    else if (latest?.[0]?.waitsForSynchronization === binding.waitsForSynchronization) latest.push(binding);
    else {
      const run = [binding];
      runs.push(run);
      latestRuns.set(binding.queue, run);
    }
  }
  return runs;
}
