import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { CLEANUP_FINALIZER, withNamesAccepted, withNamesRefused } from "../kinds/apiextensions/definition-status";
import { definitionOf, whyUnusable } from "../registry/definition";
import { CRDS } from "../registry/resource";
import type { Server } from "../server";
import type { Change } from "../store/history";
import { addressOf } from "../store/store";
import { amend, collect, dropFinalizer, type Later, type Step } from "./work";

export function noticeForDefinitions(server: Server, { table, before, after }: Change, later: Later): void {
  if (table !== CRDS) {
    const crdName = after ? undefined : server.registry.definition(table)?.crdName;
    if (crdName) later(finish, { table: CRDS, namespace: "", name: crdName });
  } else if (!after) {
    if (before) withdraw(server, before, later);
  } else if (after.metadata.deletionTimestamp) {
    if (!before?.metadata.deletionTimestamp) later(empty, addressOf(table, after));
  } else if (!deepEqual(before?.spec, after.spec)) later(establish, addressOf(table, after));
}

/** The table of the kind that this definition has brought, if it has. */
function tableOf({ registry }: Server, crd: KubeObject): string | undefined {
  const table = whyUnusable(crd) ? undefined : definitionOf(crd).table;
  return table && registry.definition(table)?.crdName === crd.metadata.name ? table : undefined;
}

const establish: Step = (server, table, crd) => {
  if (whyUnusable(crd)) return;
  const definition = definitionOf(crd);
  const clash = server.registry.clashOf(definition);
  if (!clash) {
    for (const object of server.store.all(definition.table)) server.outdate(definition.table, object);
    server.setRegistry(server.registry.with(definition));
  }
  amend(server, table, crd, clash ? withNamesRefused(server, crd, clash) : withNamesAccepted(server, crd));
};

const empty: Step = (server, table, crd, later) => {
  const content = tableOf(server, crd);
  if (content) for (const object of server.store.all(content)) collect(server, content, object, {});
  later(finish, addressOf(table, crd));
};

const finish: Step = (server, table, crd) => {
  const content = crd.metadata.deletionTimestamp ? tableOf(server, crd) : undefined;
  if (!crd.metadata.deletionTimestamp || (content && !server.store.isEmpty(content))) return;
  dropFinalizer(server, table, crd, CLEANUP_FINALIZER);
};

function withdraw(server: Server, crd: KubeObject, later: Later): void {
  const content = tableOf(server, crd);
  if (!content) return;
  // Objects are left only if someone took the finalizer off.
  for (const object of server.store.all(content)) server.store.remove(content, object);
  server.setRegistry(server.registry.without(content));
  for (const waiting of server.store.all(CRDS))
    if (!tableOf(server, waiting)) later(establish, addressOf(CRDS, waiting));
}
