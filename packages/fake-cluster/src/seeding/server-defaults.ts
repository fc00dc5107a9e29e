import { isApiError } from "@hookrig/kube-client";
import type { Json, KubeObject } from "@hookrig/manifests";
import { clone, getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import { shapeOf, withDefaults } from "../api/decode";
import { movesGeneration } from "../api/revise";
import { Field } from "../fields/field";
import { isEmpty } from "../fields/same-meaning";
import { asJson, withField } from "../json";
import type { ClusterView } from "../kinds/cluster-view";
import { strategyOf } from "../kinds/index";
import { CRDS, NAMESPACES, type Resource, SERVICES } from "../registry/resource";
import type { Server } from "../server";
import { indexKeys } from "../store/index-keys";
import { sortKey } from "../store/order";
import { type Address, addressOf } from "../store/store";
import { addZeros } from "../typed/zero";
import type { Plan } from "./plan";

/**
 * Adds to a fixture, which has its uid and creation time, what the API server would have added. `existing` is the
 * object that it replaces, and `isFromServer` says that it came with a uid and a version, as one from a dump does.
 */
export type Completion = (fixture: KubeObject, existing: KubeObject | undefined, isFromServer: boolean) => void;

export function serverDefaults(server: Server, plan: Plan): Completion {
  const cluster = viewWithPlan(server, plan);
  return (fixture, existing, isFromServer) => {
    const resource = server.registry.resolve(fixture.apiVersion, fixture.kind);
    const old = existing?.apiVersion === fixture.apiVersion ? existing : undefined;
    // Custom objects, definitions and Namespaces have theirs from the plan.
    if (resource.builtIn && resource.table !== CRDS && resource.table !== NAMESPACES) {
      // So that seeding it again later gives the same object.
      const timestamp = () => fixture.metadata.creationTimestamp ?? "";
      const created = asCreated(resource, fixture, old, isFromServer, { ...cluster, timestamp });
      if (!isEmpty(asJson(fixture).status)) delete created.status;
      // Some kinds take the labels of their template, where a fixture may hold anything.
      if (!areTexts(created.metadata.labels)) delete created.metadata.labels;
      addMissing(asJson(fixture), asJson(created));
    }
    if (!resource.generation) return;
    const hasMoved = old !== undefined && movesGeneration(resource, fixture, old);
    fixture.metadata.generation ??= (existing?.metadata.generation ?? 1) + (hasMoved ? 1 : 0);
  };
}

function asCreated(
  resource: Resource,
  fixture: KubeObject,
  old: KubeObject | undefined,
  isFromServer: boolean,
  cluster: ClusterView,
): KubeObject {
  const strategy = strategyOf(resource);
  const object = clone(withField(fixture, "status", undefined));
  const { metadata } = fixture;
  addZeros(asJson(object), shapeOf(resource));
  // An owner with no uid stays as it is written.
  object.metadata = clone(metadata);
  const draft = Field.of(object);
  strategy.defaults?.(draft);
  // What a server does only at creation, it has done to an object of a dump, in the cluster as that was then.
  const spared = isFromServer && resource.table !== SERVICES ? clone(object) : undefined;
  if (old) strategy.onReseed?.(draft, Field.of(withDefaults(resource, old)));
  try {
    strategy.onCreate?.(draft, cluster);
  } catch (error) {
    // With no address or port left, a Service stays without one: storing a fixture cannot fail.
    if (!isApiError(error)) throw error;
  }
  return spared ? withField(spared, "status", object.status) : object;
}

function areTexts(labels: unknown): boolean {
  return isObject(labels) && Object.values(labels).every((value) => typeof value === "string");
}

/** Changes nothing that `given` holds, but for a null or an empty text, which the server takes for unset. */
function addMissing(given: Json | undefined, full: Json | undefined): void {
  if (Array.isArray(given) && Array.isArray(full)) {
    for (const [index, item] of given.entries()) addMissing(item, full[index]);
  } else if (isObject(given) && isObject(full)) {
    for (const [key, value] of Object.entries(full)) {
      const own = getOwn(given, key);
      if ((own ?? "") === "") setOwn(given, key, value);
      else addMissing(own, value);
    }
  }
}

/** The cluster with the whole state in it, so that the order of the fixtures does not matter. */
function viewWithPlan(server: Server, { objects }: Plan): ClusterView {
  const { store } = server;
  const claimed = new Map<string, Address>();
  for (const service of objects.get(SERVICES)?.values() ?? [])
    for (const key of indexKeys(SERVICES, service)) claimed.set(key, addressOf(SERVICES, service));
  return {
    store: {
      get: (table, namespace, name) =>
        objects.get(table)?.get(namespace ? `${namespace}/${name}` : name) ?? store.get(table, namespace, name),
      all(table, namespace) {
        const planned = objects.get(table);
        return [
          ...store.all(table, namespace).filter((stored) => !planned?.has(sortKey(stored))),
          ...[...(planned?.values() ?? [])].filter(({ metadata }) => !namespace || metadata.namespace === namespace),
        ];
      },
    },
    holdersOf: (key) => server.holdersOf(key).concat(claimed.get(key) ?? []),
    isFixture: (stored) => server.isFixture(stored),
    nextSerial: () => server.nextSerial(),
    timestamp: () => server.timestamp(),
  };
}
