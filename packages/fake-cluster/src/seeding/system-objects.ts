import type { KubeObject } from "@hookrig/manifests";
import { clone } from "@hookrig/manifests/internal";
import type { Server, Settings } from "../server";
import { sortKey } from "../store/order";
import type { Plan } from "./plan";

/** Each system object as it was first stored, with its table. */
export type SystemObjects = ReadonlyMap<KubeObject, string>;

/** By the settings of a cluster, which its forks share. */
export const systemObjectsOf = new WeakMap<Settings, SystemObjects>();

const restored = new WeakSet<KubeObject>();

/** Whether a stored object is a system object that nobody has changed. */
export function isSystemObject({ settings }: Server, stored: KubeObject): boolean {
  return restored.has(stored) || (systemObjectsOf.get(settings)?.has(stored) ?? false);
}

/**
 * For a plan that replaces all objects: adds the system objects that have been changed or deleted, unless it has its
 * own of that name. Gives them all, so that those which are still stored can stay untouched.
 */
export function restoreSystemObjects({ store, settings }: Server, plan: Plan): SystemObjects | undefined {
  const system = settings.systemObjects ? systemObjectsOf.get(settings) : undefined;
  for (const [object, table] of system ?? []) {
    if (store.get(table, object.metadata.namespace ?? "", object.metadata.name) === object) continue;
    const planned = plan.objects.get(table) ?? new Map<string, KubeObject>();
    if (planned.has(sortKey(object))) continue;
    const copy = clone(object);
    // One that comes back must not look older than its deletion.
    delete copy.metadata.resourceVersion;
    restored.add(copy);
    plan.objects.set(table, planned.set(sortKey(object), copy));
  }
  return system;
}
