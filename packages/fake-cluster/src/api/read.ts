import type { KubeList } from "@hookrig/kube-client";
import { ApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { compareBytes } from "@hookrig/manifests/internal";
import type { Resource } from "../registry/resource";
import { needViews, view } from "../registry/view";
import type { Server } from "../server";
import { inListOrder, sortKey } from "../store/order";
import { decodeContinuation, encodeContinuation } from "./continue-token";
import { expired, notFound } from "./errors";
import { checkListOptions, integerParam } from "./options";
import type { ResourceRequest } from "./request";
import { type Selection, selectionOf } from "./selection";
import { candidates, snapshotAt } from "./snapshot";

/** The stored object that a request names. */
export function storedObject(
  { store }: Server,
  { resource, namespace, name }: Pick<ResourceRequest, "resource" | "namespace" | "name">,
): KubeObject {
  const stored = store.get(resource.table, namespace, name);
  if (!stored) throw notFound(resource, name);
  return stored;
}

/** Whether an object has been written or removed since it was read. Every write stores another object. */
export function hasChanged({ store }: Server, { table }: Resource, stored: KubeObject): boolean {
  return store.get(table, stored.metadata.namespace ?? "", stored.metadata.name) !== stored;
}

/** The objects that match now, as the resource serves them, in list order. */
export function selected({ store }: Server, resource: Resource, selection: Selection): KubeObject[] {
  const stored = candidates(store, resource.table, selection, resource.namespaced);
  return matching(resource, selection, stored);
}

export function matching(resource: Resource, selection: Selection, stored: readonly KubeObject[]): KubeObject[] {
  needViews(resource, stored);
  return inListOrder(stored.map((object) => view(resource, object)).filter(selection.matches));
}

/** The `resourceVersion` parameter as a number; 0 if any version will do. */
export function requestedVersion({ params }: ResourceRequest): number {
  const text = params.resourceVersion || "0";
  if (/^\d{1,20}$/.test(text)) return Number(text);
  throw badRequest(`invalid resource version: ${JSON.stringify(text)}`);
}

export function refuseFutureVersion({ store }: Server, version: number): void {
  if (version <= store.version) return;
  throw new ApiError({
    code: 504,
    reason: "Timeout",
    message: `Timeout: Too large resource version: ${version}, current: ${store.version}`,
    details: {
      causes: [{ reason: "ResourceVersionTooLarge", message: "Too large resource version" }],
      retryAfterSeconds: 1,
    },
  });
}

export function list(server: Server, request: ResourceRequest): KubeList {
  const { resource, params } = request;
  const selection = selectionOf(request);
  checkListOptions(request);
  // The real server answers version 0 from its cache, in one piece.
  const limit =
    params.resourceVersion === "0" && !params.continue ? 0 : Math.max(integerParam(request, "limit") ?? 0, 0);
  const { rv, start } = startOf(server, request, limit);
  const answer = (items: KubeObject[], more = {}): KubeList => {
    // A list of custom objects is a map in the real server, and so prints an empty token too.
    const metadata = { ...(resource.custom && { continue: "" }), resourceVersion: String(rv), ...more };
    return { kind: resource.listKind, apiVersion: resource.apiVersion, metadata, items };
  };
  if (rv === server.store.version && start === "" && (limit === 0 || selection.name !== "")) {
    const items = selected(server, resource, selection);
    if (limit === 0 || items.length <= limit) return answer(items);
  }

  const stored = snapshotAt(server.store, resource.table, selection.namespace, rv);
  const items: KubeObject[] = [];
  const first = firstAfter(stored, start);
  if (resource.conversions)
    needViews(resource, stored.slice(first, limit && !selection.narrows ? first + limit : undefined));
  for (let at = first, next = stored[at]; next; next = stored[++at]) {
    const object = view(resource, next);
    if (!selection.matches(object) || items.push(object) !== limit || at === stored.length - 1) continue;
    const remaining = selection.narrows ? {} : { remainingItemCount: stored.length - at - 1 };
    return answer(items, { continue: encodeContinuation({ rv, start: sortKey(object) }), ...remaining });
  }
  return answer(items);
}

function startOf(server: Server, request: ResourceRequest, limit: number) {
  const { store } = server;
  const { continue: token, resourceVersionMatch } = request.params;
  const { horizon } = store.history(request.resource.table);
  const wanted = requestedVersion(request);
  refuseFutureVersion(server, wanted);
  if (!token) {
    const isExact = wanted > 0 && (resourceVersionMatch === "Exact" || (!resourceVersionMatch && limit > 0));
    if (isExact && wanted < horizon) throw expired("The resourceVersion for the provided list is too old.");
    return { rv: isExact ? wanted : store.version, start: "" };
  }
  if (wanted > 0) throw badRequest("specifying resource version is not allowed when using continue");
  const { rv, start } = decodeContinuation(token);
  refuseFutureVersion(server, rv);
  if (rv < 0 || rv >= horizon) return { rv: rv < 0 ? store.version : rv, start };
  const error = expired(
    "The provided continue parameter is too old to display a consistent list result. Start a new list, or go on from the latest state with the continue token of this answer.",
  );
  error.status.metadata.continue = encodeContinuation({ rv: -1, start });
  throw error;
}

function firstAfter(sorted: readonly KubeObject[], key: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareBytes(sortKey(sorted[middle] as KubeObject), key) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
