import type { Json } from "@hookrig/manifests";
import { didYouMean, InputError, isObject } from "@hookrig/manifests/internal";
import type { SnapshotItem } from "../contracts/hook";
import type { Snapshots } from "../contracts/snapshots";
import { readSnapshot } from "./read-snapshot";

/** The snapshots of a hook's own bindings. Asking for any other is a mistake, so it throws. */
export function declaredSnapshots(byBinding: ReadonlyMap<string, readonly Json[]>): Snapshots {
  return {
    get(binding, schema) {
      const items = byBinding.get(binding);
      if (items) return readSnapshot(binding, items, schema);
      const names = [...byBinding.keys()];
      const known =
        names.length > 0 ? `Its bindings are ${names.map((name) => JSON.stringify(name)).join(", ")}.` : "It has none.";
      throw new InputError(
        `snapshots.get(${JSON.stringify(binding)}): the hook's config has no kubernetes binding of that name. ${known}${didYouMean(String(binding), names)}`,
      );
    },
  };
}

/** module-sdk takes a result of `{}`, or the text `"{}"`, for no result at all. */
export function isEmptyFilterResult(result: Json | undefined): boolean {
  if (!isObject(result)) return result === "{}";
  for (const _ in result) return false;
  return true;
}

/** Each item's filter result, or else its object. A result that `isNoResult` counts as absent. */
export function itemValues(items: readonly SnapshotItem[], isNoResult?: (result: Json) => boolean): Json[] {
  const values: Json[] = [];
  for (const { filterResult, object } of items) {
    const value =
      filterResult === undefined || isNoResult?.(filterResult) ? (object as Json | undefined) : filterResult;
    if (value !== undefined) values.push(value);
  }
  return values;
}

/** What the handler of a batch hook gets for the operator's items. */
export function batchSnapshotValues(items: readonly SnapshotItem[]): Json[] {
  return itemValues(items, isEmptyFilterResult);
}
