import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { goPrint, goTypeOf } from "../typed/go-text";
import { arrange, identityOf, positions, requireIdentity } from "./order";
import { listOfLists, unknownDirective, unmergeable } from "./refusals";

export interface MergedList {
  items: Json[];
  /**
   * What `$setElementOrder` takes for the stored order. The server deletes and appends within the stored array,
   * so a new item that fills a freed place counts as stored there.
   */
  storedOrder: Json[];
}

/** Merges a list whose strategy is "merge": objects by `mergeKey`, scalars as a set. */
export function mergeList(
  stored: Json[],
  patch: Json[],
  mergeKey: string | undefined,
  mergeItem: (stored: JsonObject, patch: JsonObject) => JsonObject,
): MergedList {
  if (!holdsObjects(stored, patch)) {
    for (const item of patch) requireIdentity(item, mergeKey);
    return { items: arrange([...new Set([...stored, ...patch])], patch, stored, undefined), storedOrder: stored };
  }
  if (mergeKey === undefined) throw unmergeable("cannot merge lists without merge key for struct");
  const { changes, deleted, replaces } = sortOut(patch as JsonObject[], mergeKey);
  if (replaces) {
    for (const item of changes) requireIdentity(item, mergeKey);
    return { items: arrange(changes, [], changes, mergeKey), storedOrder: stored };
  }
  const kept = stored.filter((item) => !deleted.has(identityOf(item, mergeKey)));
  const merged = [...kept] as JsonObject[];
  const mergedAt = positions(kept, mergeKey);
  for (const change of changes) {
    const identity = requireIdentity(change, mergeKey);
    const at = mergedAt.get(identity) ?? merged.length;
    const current = merged[at];
    merged[at] = current ? mergeItem(current, change) : change;
    mergedAt.set(identity, at);
  }
  return { items: arrange(merged, changes, kept, mergeKey), storedOrder: merged.slice(0, stored.length) };
}

/** Throws unless all items are of one type. */
export function holdsObjects(stored: Json[], patch: Json[]): boolean {
  const all = [...stored, ...patch];
  const first = all[0];
  if (first === undefined) return false;
  if (Array.isArray(first)) throw listOfLists();
  if (all.some((item) => goTypeOf(item) !== goTypeOf(first)))
    throw unmergeable(`list element types are not identical: ${goPrint([stored, patch])}`);
  return isObject(first);
}

function sortOut(patch: JsonObject[], mergeKey: string) {
  const changes: JsonObject[] = [];
  const deleted = new Set<Json | undefined>();
  let replaces = false;
  for (const item of patch) {
    const directive = item.$patch;
    if (directive === undefined) changes.push(item);
    else if (directive === "delete") deleted.add(requireIdentity(item, mergeKey));
    else if (directive === "replace") replaces = true;
    else if (directive === "merge") throw unmergeable("merging lists cannot yet be specified in the patch");
    else throw unknownDirective(directive, item);
  }
  return { changes, deleted, replaces };
}
