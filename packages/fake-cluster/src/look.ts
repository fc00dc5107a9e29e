import type { ListQuery, ObjectRef } from "@hookrig/kube-client";
import { type ApiCall, calls } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { InputError } from "@hookrig/manifests/internal";
import { selected } from "./api/read";
import { selectionOf } from "./api/selection";
import { observeUse } from "./observer";
import type { Resource } from "./registry/resource";
import { view } from "./registry/view";
import type { Server } from "./server";

// A test's look at the store. It is no request, and it throws where a miss would let a test pass by accident.

export function lookUp(server: Server, ref: ObjectRef): KubeObject | undefined {
  const call = calls.get(ref);
  const resource = resourceOf(server, call);
  if (resource.namespaced && call.namespace === "") {
    throw new InputError(`${resource.kind} is namespaced: give the namespace of ${JSON.stringify(call.name)}.`);
  }
  observeUse(server, resource, call);
  const stored = server.store.get(resource.table, call.namespace, call.name);
  return stored && view(resource, stored);
}

export function lookThrough(server: Server, query: ListQuery): KubeObject[] {
  const call = calls.list(query);
  if (query.limit !== undefined || query.continue !== undefined) {
    throw new InputError("cluster.list gives every match at once. For pages, use cluster.client.list.");
  }
  const resource = resourceOf(server, call);
  observeUse(server, resource, call);
  return selected(server, resource, selectionOf({ ...call, resource }));
}

function resourceOf({ registry }: Server, { apiVersion, kind, namespace }: ApiCall): Resource {
  const resource = registry.resolve(apiVersion, kind);
  if (resource.namespaced || namespace === "") return resource;
  throw new InputError(`${resource.kind} is cluster-scoped: leave out the namespace ${JSON.stringify(namespace)}.`);
}
