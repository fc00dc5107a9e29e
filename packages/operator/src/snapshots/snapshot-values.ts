import type { Json, SnapshotItem } from "@hookrig/core";
import { batchSnapshotValues, isEmptyFilterResult } from "@hookrig/core/internal";
import type { World } from "../world";

/** What `snapshots.get(binding)` holds for the operator's items. */
export function snapshotValues(binding: string, items: readonly SnapshotItem[], { plan, mode }: World): Json[] {
  const hasEmpty = plan.style !== "shell" && items.some((item) => isEmptyFilterResult(item.filterResult));
  const fact = `binding "${binding}": the jq filter gave {} for an object`;
  // A Go binary drops the result by itself, whatever the mode.
  if (hasEmpty && (plan.style === "batch" || mode.follows("emptyFilterResult", fact)))
    return batchSnapshotValues(items);

  const values: Json[] = [];
  for (const { filterResult, object } of items) {
    const value = filterResult === undefined ? (object as Json | undefined) : filterResult;
    if (value !== undefined) values.push(value);
  }
  return values;
}
