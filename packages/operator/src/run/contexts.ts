import type { BindingContext, SnapshotItem } from "@hookrig/core";
import { LIFECYCLE_BINDINGS } from "@hookrig/core/internal";
import { setOwn } from "@hookrig/manifests/internal";
import type { Trigger } from "../hook/triggers";
import type { ItemsByBinding } from "../snapshots/departing-snapshots";

/** The operator's form of the triggers of one run. It holds stored objects, so a user gets a copy. Neighbours of one group collapse into the last. */
export function bindingContexts(triggers: Trigger[], items: ItemsByBinding): BindingContext[] {
  const kept = triggers.filter((trigger, index) => {
    const group = groupOf(trigger);
    return group === undefined || group !== groupOf(triggers[index + 1]);
  });
  return kept.map((trigger) => contextOf(trigger, items));
}

function groupOf(trigger: Trigger | undefined): string | undefined {
  return trigger && trigger.type !== "Lifecycle" ? trigger.binding.group : undefined;
}

function contextOf(trigger: Trigger, items: ItemsByBinding): BindingContext {
  if (trigger.type === "Lifecycle") {
    const binding = LIFECYCLE_BINDINGS[trigger.key];
    return binding === "onStartup" ? { binding } : { binding, snapshots: snapshotsOf(items, () => true) };
  }
  const { name: binding, group, snapshotsFrom } = trigger.binding;
  const included = snapshotsFrom.length > 0 && {
    snapshots: snapshotsOf(items, (name) => snapshotsFrom.includes(name)),
  };
  if (group !== undefined) return { binding, type: "Group", groupName: group, ...included };
  switch (trigger.type) {
    case "Synchronization":
      return { binding, type: "Synchronization", objects: items.get(trigger.binding) ?? [], ...included };
    case "Event":
      return { binding, type: "Event", watchEvent: trigger.event.type, ...trigger.event.item, ...included };
    case "Schedule":
      return { binding, type: "Schedule", ...included };
  }
}

export function snapshotsOf(items: ItemsByBinding, wanted: (name: string) => boolean): Record<string, SnapshotItem[]> {
  const snapshots: Record<string, SnapshotItem[]> = {};
  for (const [{ name }, list] of items)
    if (wanted(name) && !Object.hasOwn(snapshots, name)) setOwn(snapshots, name, list);
  return snapshots;
}
