import type { KubeObject } from "@hookrig/manifests";
import type { Resource } from "../registry/resource";

const undefaulted = new WeakSet<KubeObject>();

/** A real server stores a new claim with no phase, and only shows it as Pending. Any write then stores that phase. */
export function noteCreated({ table }: Resource, stored: KubeObject): void {
  if (table === "PersistentVolumeClaim") undefaulted.add(stored);
}

/** Whether even a write of nothing would give the object a new version. */
export function lacksStoredDefaults(stored: KubeObject): boolean {
  return undefaulted.has(stored);
}
