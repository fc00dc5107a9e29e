import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { Identities } from "../identities";
import { withMetadata } from "../json";
import { INITIAL_NAMESPACES } from "../kinds/core/namespace-names";
import { definitionOf } from "../registry/definition";
import { CRDS, NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import { ForkableIndex } from "../store/forkable-index";
import { ownerKey } from "../store/index-keys";
import { sortKey } from "../store/order";
import { tellDoubts } from "./doubts";
import { noticeForeignServices } from "./foreign-services";
import { plainNamespace } from "./namespaces";
import { type Plan, planSeed } from "./plan";
import type { StatePart } from "./read-state";
import { type Completion, serverDefaults } from "./server-defaults";
import { restoreSystemObjects } from "./system-objects";

/** Adds objects, each in the place of any that has its name. No collector runs. */
export function seed(server: Server, parts: readonly StatePart[]): void {
  const plan = planSeed(server, parts, false);
  const missing = [...plan.namespaces].filter((name) => !server.store.get(NAMESPACES, "", name));
  addNamespaces(server, plan, missing);
  carryOut(server, plan);
}

/** Makes the cluster hold these objects, and beside them only what a new one has. */
export function replace(server: Server, parts: readonly StatePart[]): void {
  const { store } = server;
  const plan = planSeed(server, parts, true);
  addNamespaces(server, plan, [...INITIAL_NAMESPACES, ...plan.namespaces]);
  const definitions = plan.objects.get(CRDS);
  for (const [name, crd] of server.installed.crds) {
    if (definitions?.has(name)) continue;
    definitions?.set(name, withMetadata(crd, {}));
    const definition = definitionOf(crd);
    if (plan.registry.definition(definition.table)?.spec !== definition.spec)
      plan.registry = plan.registry.with(definition);
  }
  const system = restoreSystemObjects(server, plan);
  for (const table of store.tableNames().reverse()) {
    const staying = plan.objects.get(table);
    for (const stored of store.all(table))
      if (!system?.has(stored) && !staying?.has(sortKey(stored))) store.remove(table, stored);
  }
  server.mentioned = new ForkableIndex();
  server.disprovedRange = undefined;
  carryOut(server, plan);
}

/** Back to a new cluster with the kinds that were registered. */
export function reset(server: Server): void {
  replace(server, []);
  server.setRegistry(server.installed.registry);
  server.identities = new Identities(server.store.all(NAMESPACES).length + server.installed.crds.size);
}

export function seedInitialNamespaces(server: Server): void {
  if (server.settings.bare) return;
  const now = server.timestamp();
  for (const name of INITIAL_NAMESPACES) storeFixture(server, NAMESPACES, plainNamespace(name), now);
}

function addNamespaces({ settings }: Server, plan: Plan, names: string[]): void {
  const namespaces = plan.objects.get(NAMESPACES);
  if (!settings.bare) for (const name of names) if (!namespaces?.has(name)) namespaces?.set(name, plainNamespace(name));
}

export function carryOut(server: Server, plan: Plan): void {
  const now = server.timestamp();
  server.identities = plan.identities;
  server.setRegistry(plan.registry);
  for (const name of plan.namespaces) server.mentioned.set("namespaces", name, true);
  const complete = server.settings.serverDefaults ? serverDefaults(server, plan) : undefined;
  for (const [table, objects] of plan.objects)
    for (const object of objects.values()) storeFixture(server, table, object, now, complete);
  if (server.settings.systemObjects) noticeForeignServices(server, plan);
  if (plan.slips) tellDoubts(server, plan.slips);
}

function storeFixture(server: Server, table: string, object: KubeObject, now: string, complete?: Completion): void {
  const { store } = server;
  const { metadata } = object;
  for (const owner of metadata.ownerReferences ?? []) server.mentioned.set("owners", ownerKey(owner), true);
  let existing = store.get(table, metadata.namespace ?? "", metadata.name);
  const wasThere = existing !== undefined;
  if (existing && metadata.uid && metadata.uid !== existing.metadata.uid) {
    store.remove(table, existing);
    existing = undefined;
  }
  const isFromServer = Boolean(complete && metadata.uid && metadata.resourceVersion);
  metadata.uid ||= existing?.metadata.uid ?? server.identities.uid(object.kind, metadata.name);
  metadata.creationTimestamp ||= existing?.metadata.creationTimestamp ?? now;
  complete?.(object, existing, isFromServer);
  if (existing) {
    metadata.resourceVersion = existing.metadata.resourceVersion;
    if (deepEqual(object, existing)) return;
  }
  // A changed object needs a new version, whatever the fixture says, or stale writers would go unnoticed.
  store.put(table, object, !wasThere);
}
