import type { JsonObject } from "@hookrig/core";
import type { LifecycleKey } from "@hookrig/core/internal";
import { compareBytes } from "@hookrig/manifests/internal";
import type { InstalledHook } from "../hook/installed-hook";
import { synchronizationRuns, type Trigger } from "../hook/triggers";

/** One run that waits in the queue. */
export interface Task {
  hook: InstalledHook;
  triggers: Trigger[];
  round?: Round;
}

/** The beforeHelm hooks, then the afterHelm hooks. For global hooks, beforeAll and afterAll. */
export interface Round {
  reason: "start-up" | "settings" | "values";
  tasks: Task[];
  /** As the first afterHelm or afterAll hook found them. */
  releasedValues?: JsonObject;
}

const ROUND_STEPS = ["onBeforeAll", "onBeforeHelm", "onAfterHelm", "onAfterAll"] as const;

/** Hooks go by the step's order, and then by name. */
export function stepTasks(hooks: readonly InstalledHook[], key: LifecycleKey): Task[] {
  const orderOf = ({ plan }: InstalledHook) => plan.lifecycle.get(key) ?? 0;
  return hooks
    .filter(({ plan }) => plan.lifecycle.has(key))
    .sort((a, b) => orderOf(a) - orderOf(b) || byName(a, b))
    .map((hook) => ({ hook, triggers: [{ type: "Lifecycle", key }] }));
}

export function synchronizationTasks(hooks: readonly InstalledHook[]): Task[] {
  return hooks
    .toSorted(byName)
    .flatMap((hook) => synchronizationRuns(hook.plan).map((triggers) => ({ hook, triggers })));
}

export function newRound(hooks: readonly InstalledHook[], reason: Round["reason"]): Round {
  const round = { reason, tasks: ROUND_STEPS.flatMap((key) => stepTasks(hooks, key)) };
  for (const task of round.tasks) task.round = round;
  return round;
}

/** Of the tasks that it has combined into one run, the operator asks only the first. */
export function allowsFailure({ triggers: [first] }: Task): boolean {
  return first !== undefined && first.type !== "Lifecycle" && first.binding.allowFailure;
}

function byName(a: InstalledHook, b: InstalledHook): number {
  return compareBytes(a.plan.name, b.plan.name);
}
