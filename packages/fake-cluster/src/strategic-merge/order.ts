import type { Json } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { goPrint } from "../typed/go-text";
import { lacksMergeKey, unexpected, unmergeable } from "./refusals";

/** What identifies an item: its merge key's value, or in a list of scalars the item itself. */
export function identityOf(item: Json, mergeKey: string | undefined): Json | undefined {
  if (mergeKey === undefined) return item;
  return isObject(item) ? getOwn(item, mergeKey) : undefined;
}

export function requireIdentity(item: Json, mergeKey: string | undefined): Json {
  const identity = identityOf(item, mergeKey);
  if (identity !== undefined || mergeKey === undefined) return identity ?? null;
  throw isObject(item) ? lacksMergeKey(item, mergeKey) : unexpected({}, item);
}

/** Where each identity first occurs. */
export function positions(items: readonly Json[], mergeKey: string | undefined): Map<Json | undefined, number> {
  return new Map(items.map((item, i) => [identityOf(item, mergeKey), i] as const).reverse());
}

/**
 * Puts the items that `wanted` names in its order, and the others in the order of `stored`. One of the others goes
 * ahead of a wanted item only if it was stored ahead of it: so a new item comes as early as it can.
 */
export function arrange(items: Json[], wanted: Json[], stored: Json[], mergeKey: string | undefined): Json[] {
  const wantedAt = positions(wanted, mergeKey);
  const storedAt = positions(stored, mergeKey);
  const ranked = items.map((item) => {
    const identity = identityOf(item, mergeKey);
    return { item, wanted: wantedAt.get(identity) ?? Number.NaN, stored: storedAt.get(identity) ?? Number.NaN };
  });
  const named = ranked.filter((each) => each.wanted >= 0).sort((a, b) => a.wanted - b.wanted);
  const others = ranked.filter((each) => !(each.wanted >= 0)).sort((a, b) => a.stored - b.stored || 0);
  const result: Json[] = [];
  let next = 0;
  for (const { item, stored: place } of named) {
    for (let other = others[next]; other && other.stored < place; other = others[++next]) result.push(other.item);
    result.push(item);
  }
  return result.concat(others.slice(next).map((other) => other.item));
}

/** The items of a patch must come in the order that its `$setElementOrder` gives them. */
export function checkFollowsOrder(patch: Json[], order: Json[], mergeKey: string | undefined): void {
  if (order.length === 0) return;
  let at = 0;
  for (const item of patch) {
    if (isObject(item) && item.$patch !== undefined && (item.$patch === "delete" || at < order.length)) continue;
    const identity = at < order.length ? requireIdentity(item, mergeKey) : undefined;
    while (at < order.length && requireIdentity(order[at] ?? null, mergeKey) !== identity) at++;
    if (at++ < order.length) continue;
    throw unmergeable(
      `The order in patch list:\n${goPrint(patch)}\n doesn't match $setElementOrder list:\n${goPrint(order)}\n`,
    );
  }
}
