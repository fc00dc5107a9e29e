import type { BindingContext, Json, KubeObject, Snapshots } from "@hookrig/core";
import { bindingName, type Hook, LIFECYCLE_BINDINGS, lifecycleSteps } from "@hookrig/core/internal";

/** The contexts that would carry these snapshots. A binding with a filter takes them for its results. */
export function contextsFromSnapshots(given: Snapshots, { config, style }: Hook): BindingContext[] {
  const bindings = config.kubernetes ?? [];
  const items = bindings.map((binding) => {
    const values = given.get<Json>(bindingName(binding));
    const toItem = (value: Json) =>
      binding.jqFilter ? { filterResult: value } : { object: value as unknown as KubeObject };
    return [bindingName(binding), values.map(toItem)] as const;
  });
  const snapshots = Object.fromEntries(items);
  const groupOf = (binding: { group?: string }) => (style === "batch" ? "main" : binding.group);
  const contexts = items.flatMap(([binding, objects], index): BindingContext | [] => {
    const groupName = groupOf(bindings[index] ?? {});
    if (!groupName) return { binding, type: "Synchronization", objects, snapshots };
    const isLastOfGroup = bindings.findLastIndex((other) => groupOf(other) === groupName) === index;
    return isLastOfGroup ? { binding, type: "Group", groupName, snapshots } : [];
  });
  if (contexts.length > 0) return contexts;
  const [schedule] = config.schedule ?? [];
  if (schedule) {
    const groupName = groupOf(schedule);
    const binding = schedule.name || "schedule";
    return [groupName ? { binding, type: "Group", groupName } : { binding, type: "Schedule" }];
  }
  const [step = "onStartup"] = lifecycleSteps(config);
  return [{ binding: LIFECYCLE_BINDINGS[step] }];
}
