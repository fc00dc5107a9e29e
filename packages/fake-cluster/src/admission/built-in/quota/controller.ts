// What the quota controller of a real cluster would do for a seeded quota.
import type { KubeObject } from "@hookrig/manifests";
import { canonicalQuantity } from "@hookrig/manifests/internal";
import { withDefaults } from "../../../api/decode";
import { edited, Field } from "../../../fields/field";
import type { Resource } from "../../../registry/resource";
import type { Server } from "../../../server";
import type { Change } from "../../../store/history";
import { type Amounts, amountsIn } from "../amounts";
import { isInScopes } from "./scopes";
import { count, negated, sum, usageOf } from "./usage";

/** A stored object never changes, and a quota with no status asks about each one at every create. */
const known = new WeakMap<KubeObject, { object: Field; usage: Amounts }>();

function usageUnder(quota: Field, resource: Resource, stored: KubeObject | undefined): Amounts {
  if (!stored) return new Map();
  let entry = known.get(stored);
  if (!entry) {
    const object = Field.of(resource.builtIn ? withDefaults(resource, stored) : stored);
    entry = { object, usage: usageOf(resource, object) };
    known.set(stored, entry);
  }
  return isInScopes(quota, resource.table, entry.object) ? entry.usage : new Map();
}

/** What the stored objects of one kind use of these `names`. */
export function countedUse({ store }: Server, quota: Field, resource: Resource, names: string[]): Amounts {
  if (names.length === 0) return new Map();
  const total = store
    .all(resource.table, quota.at("metadata.namespace").text)
    .reduce<Amounts>((amounts, stored) => sum(amounts, usageUnder(quota, resource, stored)), new Map());
  return new Map(names.map((name) => [name, total.get(name) ?? count(0)]));
}

/** The quota without what a change has freed, if that is anything which its status counts. */
export function withUseGivenBack(server: Server, stored: KubeObject, change: Change): KubeObject | undefined {
  const [quota, resource] = [Field.of(stored), server.registry.ofTable(change.table)];
  const used = amountsIn(quota.at("status.used"));
  if (!resource || used.size === 0) return undefined;
  const growth = sum(usageUnder(quota, resource, change.after), negated(usageUnder(quota, resource, change.before)));
  const freed = new Map([...growth].filter(([name, { digits }]) => digits < 0n && used.get(name)?.digits));
  if (freed.size === 0) return undefined;
  return edited(stored, (draft) => {
    for (const [name, left] of sum(used, freed))
      if (freed.has(name)) draft.at("status.used").set(name, left.digits > 0n ? canonicalQuantity(left) : "0");
  });
}
