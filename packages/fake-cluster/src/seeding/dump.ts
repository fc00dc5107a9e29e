import { compareBytes, stringifyYaml } from "@hookrig/manifests/internal";
import { isOutdated } from "../registry/outdated";
import { CRDS, NAMESPACES } from "../registry/resource";
import { view } from "../registry/view";
import type { Server } from "../server";
import { inListOrder } from "../store/order";

const FIRST = [NAMESPACES, CRDS];

/** Every object as a YAML document, in an order that kubectl could apply. */
export function dump({ store, registry }: Server): string {
  const others = store.tableNames().filter((table) => !FIRST.includes(table));
  return [...FIRST, ...others.sort(compareBytes)]
    .flatMap((table) => inListOrder(store.all(table)))
    .map((stored) => {
      // Read back, a field that the schema has lost would be served again.
      const resource = isOutdated(stored) && registry.find(stored.apiVersion, stored.kind);
      return resource ? view(resource, stored) : stored;
    })
    .map(({ apiVersion, kind, metadata, ...rest }) => stringifyYaml({ apiVersion, kind, metadata, ...rest }))
    .join("---\n");
}
