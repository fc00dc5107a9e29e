import { LIFECYCLE_BINDINGS, type LifecycleKey } from "@hookrig/core/internal";
import { didYouMean, InputError } from "@hookrig/manifests/internal";
import type { ObjectEvent } from "../snapshots/monitor";
import type { Binding, HookPlan, KubernetesBinding } from "./plan";
import { neverRuns, synchronizedTogether } from "./synchronization";

/** One reason to run the hook. It becomes a binding context when the run starts. */
export type Trigger =
  | { type: "Lifecycle"; key: LifecycleKey }
  | { type: "Synchronization"; binding: KubernetesBinding }
  | { type: "Event"; binding: KubernetesBinding; event: ObjectEvent }
  | { type: "Schedule"; binding: Binding };

export function synchronizationRuns(plan: HookPlan): Trigger[][] {
  return synchronizedTogether(plan).map(synchronize);
}

/** For `runHook()`: a context that production does send this hook, and that has snapshots if any does. */
export function usualTriggers(plan: HookPlan, omitsIdleBindings: boolean): Trigger[] {
  const active = plan.kubernetes.filter((binding) => !neverRuns(binding));
  if (active.length > 0) return synchronize(plan.style === "shell" && !omitsIdleBindings ? plan.kubernetes : active);
  const [schedule] = plan.schedules;
  if (schedule) return [{ type: "Schedule", binding: schedule }];
  const key = [...plan.lifecycle.keys()].find((step) => step !== "onStartup");
  if (key) return [{ type: "Lifecycle", key }];
  if (plan.webhooks && plan.lifecycle.size === 0) throw needsReview("Only a review runs this hook");
  return plan.kubernetes.length > 0 && !plan.webhooks
    ? synchronize(plan.kubernetes)
    : [{ type: "Lifecycle", key: "onStartup" }];
}

/** For `runHook({binding})`. A step of the life cycle goes by our key or by the operator's name. */
export function namedTriggers(plan: HookPlan, name: string): Trigger[] {
  const watching = plan.kubernetes.filter((binding) => binding.name === name);
  if (watching.length > 0) return synchronize(watching);
  const schedule = plan.schedules.find((binding) => binding.name === name);
  if (schedule) return [{ type: "Schedule", binding: schedule }];
  const key = [...plan.lifecycle.keys()].find((step) => step === name || LIFECYCLE_BINDINGS[step] === name);
  if (key) return [{ type: "Lifecycle", key }];
  if (plan.webhooks && Object.values(plan.webhooks).some((bindings) => bindings.some((each) => each.name === name)))
    throw needsReview(`Only a review runs the binding ${JSON.stringify(name)}`);

  const names = [...[...plan.kubernetes, ...plan.schedules].map((binding) => binding.name), ...plan.lifecycle.keys()];
  const known = names.length > 0 ? `It has ${names.join(", ")}.` : "It has none.";
  throw new InputError(`The hook has no binding ${JSON.stringify(name)}. ${known}${didYouMean(String(name), names)}`);
}

function needsReview(fact: string): InputError {
  return new InputError(
    `${fact}, since it is a webhook. In a test file, use the steps "start" and "submit". In a rig, await start() and write through kubeClient(), or call review().`,
  );
}

function synchronize(bindings: KubernetesBinding[]): Trigger[] {
  return bindings.map((binding) => ({ type: "Synchronization", binding }));
}
