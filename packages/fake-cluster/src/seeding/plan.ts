import type { KubeObject } from "@hookrig/manifests";
import { deepEqual, InputError, type Manifest, type Slip } from "@hookrig/manifests/internal";
import type { Identities } from "../identities";
import { withNamesAccepted } from "../kinds/apiextensions/definition-status";
import { definitionOf, whyUnusable } from "../registry/definition";
import type { Registry } from "../registry/registry";
import { CRDS, NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import { sortKey } from "../store/order";
import { withDefinitionDefaults } from "./definition-defaults";
import { findDoubts } from "./doubts";
import { checkedMetadata, resourceOfFixture, toFixture } from "./fixture";
import { completeNamespace } from "./namespaces";
import { readState, type StatePart } from "./read-state";

/** A state that has been checked, so that storing it cannot fail. */
export interface Plan {
  registry: Registry;
  identities: Identities;
  /** By table and sort key, with Namespaces and definitions before what they hold. */
  objects: Map<string, Map<string, KubeObject>>;
  /** The namespaces that its objects are in. */
  namespaces: Set<string>;
  /** What is doubtful in it. Undefined while nobody listens, and then nothing is sought. */
  slips: Slip[] | undefined;
}

export function isDefinition({ apiVersion, kind }: KubeObject): boolean {
  return kind === "CustomResourceDefinition" && apiVersion.startsWith("apiextensions.k8s.io/");
}

export function emptyPlan({ registry, identities, onDoubtfulFixture }: Server): Plan {
  const objects = new Map([NAMESPACES, CRDS].map((table) => [table, new Map<string, KubeObject>()]));
  return { registry, identities: identities.fork(), objects, namespaces: new Set(), slips: onDoubtfulFixture && [] };
}

/** Changes nothing in the cluster. With `replacing`, the stored objects will go, and so stand in nobody's way. */
export function planSeed(server: Server, parts: readonly StatePart[], replacing: boolean): Plan {
  const plan = emptyPlan(server);
  const manifests: Manifest[] = [];
  for (const { state, source } of parts) {
    for (const manifest of readState(state, source, plan.slips))
      manifests.push(server.settings.serverDefaults ? withDefinitionDefaults(manifest) : manifest);
  }
  for (const manifest of manifests) {
    // A partial definition is stored like any other fixture, but brings no kind.
    if (!isDefinition(manifest.object) || whyUnusable(manifest.object)) continue;
    checkedMetadata(manifest, plan.identities);
    plan.registry = withDefinition(server, plan.registry, manifest, replacing);
  }
  for (const manifest of manifests) {
    const resource = resourceOfFixture(plan.registry, manifest);
    const { table } = resource;
    if (plan.slips) findDoubts(resource, manifest, plan.slips);
    let object = toFixture(resource, manifest, plan.identities);
    if (table === NAMESPACES && (!server.settings.bare || server.settings.serverDefaults)) completeNamespace(object);
    if (table === CRDS) object = established(server, object);
    if (object.metadata.namespace) plan.namespaces.add(object.metadata.namespace);
    const objects = plan.objects.get(table) ?? new Map<string, KubeObject>();
    const key = sortKey(object);
    const twin = objects.get(key);
    if (twin && !deepEqual(twin, object)) {
      const first =
        manifests.find((other) => other.object.metadata === twin.metadata)?.where() ?? "an earlier document";
      throw new InputError(
        `${manifest.where()}: ${object.kind} ${key} is also in ${first}, and the two differ. Keep one.`,
      );
    }
    plan.objects.set(table, objects.set(key, object));
  }
  return plan;
}

export function withDefinition(
  { store }: Server,
  registry: Registry,
  manifest: Manifest,
  replacing: boolean,
): Registry {
  const definition = definitionOf(manifest.object);
  const known = registry.definition(definition.table);
  if (known && known.crdName === definition.crdName && deepEqual(known.spec, definition.spec)) return registry;
  const clash = registry.clashOf(definition);
  if (clash)
    throw new InputError(`${manifest.where()}: another definition of the group already has the name ${clash.name}.`);
  if (known && known.namespaced !== definition.namespaced && !replacing && !store.isEmpty(definition.table)) {
    throw new InputError(`${manifest.where()}: ${definition.table} has objects of the other scope. Remove them first.`);
  }
  return registry.with(definition);
}

/** With the status that a server would have given it, unless it has conditions of its own. */
export function established(server: Server, crd: KubeObject): KubeObject {
  const conditions = (crd.status as { conditions?: unknown[] } | null | undefined)?.conditions;
  if (conditions?.length || whyUnusable(crd)) return crd;
  const stored = server.store.get(CRDS, "", crd.metadata.name);
  return withNamesAccepted(server, stored?.status ? { ...crd, status: stored.status } : crd);
}
