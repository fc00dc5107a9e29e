import type { Json } from "@hookrig/manifests";
import { batchSnapshotValues, declaredSnapshots } from "../collectors/declared-snapshots";
import type { SnapshotItem } from "../contracts/hook";
import type { Snapshots } from "../contracts/snapshots";
import type { HookCall } from "./hook";

/** What a batch hook's handler gets. Each context holds whole snapshots, so the last one counts. */
export function latestSnapshots(call: Pick<HookCall, "bindings" | "contexts">): Snapshots {
  const contexts = call.contexts();
  const values = new Map<string, Json[]>();
  for (const name of call.bindings) {
    let items: SnapshotItem[] | null | undefined;
    for (const { snapshots } of contexts) if (snapshots && Object.hasOwn(snapshots, name)) items = snapshots[name];
    values.set(name, batchSnapshotValues(items ?? []));
  }
  return declaredSnapshots(values);
}
