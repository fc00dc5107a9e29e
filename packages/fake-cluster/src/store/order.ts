import type { KubeObject } from "@hookrig/manifests";
import { compareBytes } from "@hookrig/manifests/internal";

/** Lists come in the order of etcd's keys, where `a-b/x` is before `a/x`. */
export function sortKey({ metadata: { namespace, name } }: KubeObject): string {
  return namespace ? `${namespace}/${name}` : name;
}

/** Sorts in place. */
export function inListOrder(objects: KubeObject[]): KubeObject[] {
  return objects.sort(({ metadata: a }, { metadata: b }) =>
    a.namespace === b.namespace ? compareBytes(a.name, b.name) : compareBytes(`${a.namespace}/`, `${b.namespace}/`),
  );
}
