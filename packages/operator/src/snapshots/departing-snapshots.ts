import type { Json, SnapshotItem, Snapshots } from "@hookrig/core";
import { declaredSnapshots, type HookStyle, isEmptyFilterResult, itemValues } from "@hookrig/core/internal";
import type { KubernetesBinding } from "../hook/plan";
import type { Mode } from "../mode/mode";

export type ItemsByBinding = ReadonlyMap<KubernetesBinding, SnapshotItem[]>;

/**
 * A run's snapshots, where they are not what a batch hook makes of its contexts: a shell hook's contexts need not hold
 * them, and the default mode keeps a TypeScript hook's empty filter results.
 */
export function departingSnapshots(items: ItemsByBinding, style: HookStyle, mode: Mode): Snapshots | undefined {
  // A Go binary drops such a result by itself, whatever the mode.
  if (style === "batch" || (style === "typescript" && mode.pick({ lenient: false, strict: true }))) return undefined;
  const values = new Map<string, Json[]>();
  for (const [{ name }, list] of items) {
    if (style === "typescript" && list.some((item) => isEmptyFilterResult(item.filterResult)))
      mode.note("emptyFilterResult", `binding "${name}": the jq filter gave {} for an object`);
    if (!values.has(name)) values.set(name, itemValues(list));
  }
  return declaredSnapshots(values);
}
