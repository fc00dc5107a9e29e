import type { KubeObject } from "@hookrig/manifests";
import { inListOrder, sortKey } from "../store/order";
import type { Store } from "../store/store";
import type { Selection } from "./selection";

type Scope = Pick<Selection, "namespace" | "name">;

/** The snapshot that each store was last paged through, so that a long list is sorted once and not for each page. */
const paged = new WeakMap<Store, { key: string; objects: readonly KubeObject[] }>();

/** The stored objects in a scope, in no order. It may hold others too, if the scope has a name but no namespace. */
export function candidates(store: Store, table: string, { namespace, name }: Scope, namespaced: boolean): KubeObject[] {
  if (name === "" || (namespaced && namespace === "")) return store.all(table, namespace);
  const only = store.get(table, namespace, name);
  return only ? [only] : [];
}

/** A table, or one namespace of it, in list order as it was at a version that its history still reaches. */
export function snapshotAt(store: Store, table: string, namespace: string, version: number): readonly KubeObject[] {
  const key = `${table} ${namespace} ${version}`;
  const known = paged.get(store);
  if (known?.key === key) return known.objects;
  const objects = new Map(store.all(table, namespace).map((object) => [sortKey(object), object]));
  for (const { before, after } of store.history(table).since(version).reverse()) {
    if (after) objects.delete(sortKey(after));
    if (before && (namespace === "" || before.metadata.namespace === namespace)) objects.set(sortKey(before), before);
  }
  const sorted = inListOrder([...objects.values()]);
  paged.set(store, { key, objects: sorted });
  return sorted;
}
