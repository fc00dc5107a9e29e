import { getOwn } from "@hookrig/manifests/internal";
import { batchSnapshotValues, declaredSnapshots } from "../collectors/declared-snapshots";
import type { Snapshots } from "../contracts/snapshots";
import type { HookCall } from "./hook";

/** What a batch hook's handler gets. Each context holds whole snapshots, so the last one counts. */
export function latestSnapshots({ bindings, contexts }: Pick<HookCall, "bindings" | "contexts">): Snapshots {
  const itemsOf = (name: string) =>
    contexts.map(({ snapshots }) => getOwn(snapshots ?? {}, name)).findLast((items) => items !== undefined) ?? [];
  return declaredSnapshots(new Map(bindings.map((name) => [name, batchSnapshotValues(itemsOf(name))])));
}
