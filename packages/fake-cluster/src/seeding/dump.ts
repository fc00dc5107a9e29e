import { compareBytes, stringifyYaml } from "@hookrig/manifests/internal";
import { CRDS, NAMESPACES } from "../registry/resource";
import { inListOrder } from "../store/order";
import type { Store } from "../store/store";

const FIRST = [NAMESPACES, CRDS];

/** Every object as a YAML document, in an order that kubectl could apply. */
export function dump(store: Store): string {
  const others = store.tableNames().filter((table) => !FIRST.includes(table));
  return [...FIRST, ...others.sort(compareBytes)]
    .flatMap((table) => inListOrder(store.all(table)))
    .map(({ apiVersion, kind, metadata, ...rest }) => stringifyYaml({ apiVersion, kind, metadata, ...rest }))
    .join("---\n");
}
