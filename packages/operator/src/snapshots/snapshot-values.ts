import type { Json, SnapshotItem } from "@hookrig/core";
import { batchSnapshotValues, isEmptyFilterResult, itemValues } from "@hookrig/core/internal";
import type { World } from "../world";

/** What `snapshots.get(binding)` holds for the operator's items. */
export function snapshotValues(binding: string, items: readonly SnapshotItem[], { plan, mode }: World): Json[] {
  const hasEmpty = plan.style !== "shell" && items.some((item) => isEmptyFilterResult(item.filterResult));
  const fact = `binding "${binding}": the jq filter gave {} for an object`;
  // A Go binary drops the result by itself, whatever the mode.
  const dropsEmpty = hasEmpty && (plan.style === "batch" || mode.follows("emptyFilterResult", fact));
  return dropsEmpty ? batchSnapshotValues(items) : itemValues(items);
}
