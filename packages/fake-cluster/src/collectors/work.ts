import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { hasWebhookOrPolicy } from "../admission/applies";
import { warnOfUnaskedDeletion } from "../admission/index";
import type { DeleteOptions } from "../api/delete-options";
import { deleteObject, isReleased } from "../api/deletion";
import { unlessEmpty, withMetadata } from "../json";
import type { Server } from "../server";
import type { Address } from "../store/store";

/** A collector's step on one object, as it is stored by the time that the step runs. */
export type Step = (server: Server, table: string, stored: KubeObject, later: Later) => void;

/** Queues a step. It runs once, however often it is queued meanwhile, and not at all if the object is gone. */
export type Later = (step: Step, address: Address) => void;

/** A collector's update, which ends the object if it takes its last finalizer. */
export function amend(server: Server, table: string, stored: KubeObject, next: KubeObject): void {
  const resource = server.registry.ofTable(table);
  if (resource && isReleased(resource, next, stored)) server.remove(table, stored);
  else if (!deepEqual(next, stored)) server.save(table, next);
}

export function dropFinalizer(server: Server, table: string, stored: KubeObject, finalizer: string): void {
  const finalizers = unlessEmpty(stored.metadata.finalizers?.filter((name) => name !== finalizer));
  amend(server, table, stored, withMetadata(stored, { finalizers }));
}

/** A collector's deletion, which in a real cluster would pass admission. */
export function collect(server: Server, table: string, stored: KubeObject, options: DeleteOptions): void {
  const resource = hasWebhookOrPolicy(server) && server.registry.ofTable(table);
  if (resource) warnOfUnaskedDeletion(server, resource, stored);
  discard(server, table, stored, options);
}

/** A deletion that asks nobody in a real cluster either. With no version served, there are no rules to follow. */
export function discard(server: Server, table: string, stored: KubeObject, options: DeleteOptions): void {
  const resource = server.registry.ofTable(table);
  if (resource) deleteObject(server, resource, stored, options);
  else server.remove(table, stored);
}
