import type { KubeObject, OwnerReference } from "@hookrig/manifests";

import type { Server } from "../server";
import { ownerKey } from "../store/index-keys";
import type { Address } from "../store/store";

/** The two ways to be named as an owner. */
export function keysOfOwner({ kind, metadata: { name, uid } }: KubeObject): string[] {
  return [ownerKey({ kind, name, uid }), ownerKey({ kind, name })];
}

export function refersTo(reference: OwnerReference, { kind, metadata }: KubeObject): boolean {
  return reference.uid ? reference.uid === metadata.uid : reference.kind === kind && reference.name === metadata.name;
}

/** Read it to the end, or stop, before writing. */
export function* dependantsOf({ store }: Server, owner: KubeObject): Generator<Address & { object: KubeObject }> {
  const { namespace } = owner.metadata;
  for (const key of keysOfOwner(owner)) {
    for (const address of store.indexed(key)) {
      const object = store.get(address.table, address.namespace, address.name);
      if (object && (!namespace || namespace === address.namespace)) yield { ...address, object };
    }
  }
}

/** Where an owner would be. Undefined where the collector cannot tell, and so leaves the dependant alone. */
export function addressOfOwner(server: Server, dependant: KubeObject, reference: OwnerReference): Address | undefined {
  const { apiVersion = "", kind, name } = reference;

  const resource = server.registry.served.find(
    (one) => one.kind === kind && (!apiVersion || one.apiVersion === apiVersion),
  );
  const { namespace = "" } = dependant.metadata;
  if (!resource || (resource.namespaced && namespace === "")) return undefined;
  return { table: resource.table, namespace: resource.namespaced ? namespace : "", name };
}
