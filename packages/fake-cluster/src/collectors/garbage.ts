import type { KubeObject, OwnerReference } from "@hookrig/manifests";
import { FOREGROUND, ORPHAN } from "../api/deletion";
import { asJson, asObject, unlessEmpty, withMetadata } from "../json";
import { isProtectedNamespace } from "../kinds/core/namespace-names";
import { trackMetadataRemoval } from "../managed-fields/index";
import { NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import type { Change } from "../store/history";
import { ownerKey } from "../store/index-keys";
import { addressOf } from "../store/store";
import { addressOfOwner, dependantsOf, keysOfOwner, refersTo } from "./owners";
import { amend, collect, dropFinalizer, type Later, type Step } from "./work";

export function noticeForGarbage(server: Server, { table, before, after }: Change, later: Later): void {
  if (before && !after) {
    for (const key of keysOfOwner(before)) server.mentioned.delete("owners", key);
    for (const dependant of dependantsOf(server, before)) later(examine, dependant);
  }
  if (before?.metadata.ownerReferences !== after?.metadata.ownerReferences) {
    if (after) later(examine, addressOf(table, after));
    for (const reference of before?.metadata.ownerReferences ?? []) {
      const owner = before && addressOfOwner(server, before, reference);
      if (owner) later(finishForeground, owner);
    }
  }
  if (!after) return;
  if (awaits(after, ORPHAN)) later(orphanDependants, addressOf(table, after));
  if (awaits(after, FOREGROUND) && !awaits(before, FOREGROUND)) later(startForeground, addressOf(table, after));
}

function awaits(object: KubeObject | undefined, finalizer: string): boolean {
  return Boolean(object?.metadata.deletionTimestamp && object.metadata.finalizers?.includes(finalizer));
}

/** Deletes an object that has lost all its owners, or else drops its references to those that it has lost. */
const examine: Step = (server, table, stored) => {
  const { name, deletionTimestamp, ownerReferences = [], finalizers = [] } = stored.metadata;
  if (deletionTimestamp || (table === NAMESPACES && isProtectedNamespace(name))) return;
  const states = ownerReferences.map((reference) => stateOfOwner(server, stored, reference));
  const staying = ownerReferences.filter((_, index) => states[index] === "present");
  if (staying.length === ownerReferences.length) return;
  if (staying.length > 0) return keepOwners(server, table, stored, staying);

  const dependants = states.includes("waiting") ? [...dependantsOf(server, stored)] : [];
  if (dependants.length === 0) {
    const hasPolicy = finalizers.includes(ORPHAN) || finalizers.includes(FOREGROUND);
    return collect(server, table, stored, hasPolicy ? {} : { propagationPolicy: "Background" });
  }
  let object = stored;
  if (dependants.some((dependant) => awaits(dependant.object, FOREGROUND))) {
    // Owners in a cycle would wait for each other for ever.
    const unblocked = ownerReferences.map((reference) => ({ ...reference, blockOwnerDeletion: false }));
    object = withMetadata(stored, { ownerReferences: unblocked });
    server.save(table, object);
  }
  collect(server, table, object, { propagationPolicy: "Foreground" });
};

function stateOfOwner(server: Server, dependant: KubeObject, reference: OwnerReference) {
  const address = addressOfOwner(server, dependant, reference);
  const owner = address && server.store.get(address.table, address.namespace, address.name);
  if (owner && refersTo(reference, owner)) return awaits(owner, FOREGROUND) ? "waiting" : "present";
  // An owner that a fixture names, but does not hold, is taken to be somewhere.
  return !address || server.mentioned.get("owners", ownerKey(reference)) ? "present" : "gone";
}

function keepOwners(server: Server, table: string, stored: KubeObject, owners: OwnerReference[] | undefined): void {
  const next = withMetadata(stored, { ownerReferences: unlessEmpty(owners) });
  amend(server, table, stored, asObject(trackMetadataRemoval(asJson(stored), asJson(next))));
}

const orphanDependants: Step = (server, table, owner) => {
  for (const { table: ownTable, object } of [...dependantsOf(server, owner)]) {
    const others = object.metadata.ownerReferences?.filter((one) => !refersTo(one, owner));
    if (object !== owner) keepOwners(server, ownTable, object, others);
  }
  dropFinalizer(server, table, owner, ORPHAN);
};

const startForeground: Step = (server, table, owner, later) => {
  for (const dependant of dependantsOf(server, owner)) later(examine, dependant);
  later(finishForeground, addressOf(table, owner));
};

const finishForeground: Step = (server, table, owner) => {
  if (!awaits(owner, FOREGROUND)) return;
  for (const { object } of dependantsOf(server, owner)) {
    if (object.metadata.ownerReferences?.some((one) => one.blockOwnerDeletion && refersTo(one, owner))) return;
  }
  dropFinalizer(server, table, owner, FOREGROUND);
};
