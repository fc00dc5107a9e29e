import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { edited, Field } from "../fields/field";
import { unlessEmpty, withMetadata } from "../json";
import { strategyOf } from "../kinds/index";
import type { Strategy } from "../kinds/strategy";
import type { Resource } from "../registry/resource";
import { view } from "../registry/view";
import type { Server } from "../server";
import { type DeleteOptions, deleteOptionsOf } from "./delete-options";
import { conflict, detailsOf } from "./errors";
import { list, storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";

export const ORPHAN = "orphan";
export const FOREGROUND = "foregroundDeletion";

const MAX_GRACE_PERIOD = 100 * 365 * 24 * 60 * 60;

export function deleteOne(server: Server, request: ResourceRequest): Answer {
  const { resource, name } = request;
  const options = deleteOptionsOf(request, request.body);
  const { object, isGone } = deleteObject(server, resource, storedObject(server, request), options);
  warnOfOrphans(request, options);
  if (!isGone || resource.deleteReturns === "object") {
    return { code: !isGone && options.orphanDependents === false ? 202 : 200, body: view(resource, object) };
  }
  const details = { ...detailsOf(resource, name), uid: object.metadata.uid };
  return { code: 200, body: { kind: "Status", apiVersion: "v1", metadata: {}, status: "Success", details } };
}

export function deleteCollection(server: Server, request: ResourceRequest): Answer {
  const { resource } = request;
  const options = deleteOptionsOf(request, request.body);
  const found = list(server, request);
  for (const object of found.items) checkPreconditions(resource, object, options);
  for (const { metadata } of found.items) {
    const stored = server.store.get(resource.table, metadata.namespace ?? "", metadata.name);
    if (stored) deleteObject(server, resource, stored, options);
  }
  if (found.items.length > 0) warnOfOrphans(request, options);
  return { code: 200, body: found };
}

function warnOfOrphans({ resource, warnings }: ResourceRequest, options: DeleteOptions): void {
  const { orphanWarning } = strategyOf(resource);
  if (orphanWarning && !policyOf(options)) warnings.push(orphanWarning);
}

/** Removes an object, or marks it as terminating where a finalizer or a grace period holds it. */
export function deleteObject(server: Server, resource: Resource, stored: KubeObject, options: DeleteOptions) {
  checkPreconditions(resource, stored, options);
  const strategy = strategyOf(resource);
  const finalizers = finalizersFor(resource, stored, options);
  const grace = gracePeriodOf(strategy, stored, options);
  const isDry = Boolean(options.dryRun?.length);
  let object = stored;
  if (finalizers || grace !== undefined || strategy.onDelete) {
    object = terminating(server, strategy, withMetadata(stored, { finalizers }), grace ?? 0);
    if (deepEqual(object, stored)) object = stored;
    else if (!isDry) server.save(resource.table, object);
  }
  const waitsForKubelet = grace !== undefined && grace > 0 && !(server.settings.kubelet && object === stored);
  const isGone = !waitsForKubelet && !isHeld(resource, object);
  if (isGone && !isDry) server.remove(resource.table, object);
  return { object, isGone };
}

/** Whether an update takes away the last thing that kept a terminating object. */
export function isReleased(resource: Resource, next: KubeObject, stored: KubeObject): boolean {
  const { deletionTimestamp, deletionGracePeriodSeconds } = stored.metadata;
  if (!deletionTimestamp || (deletionGracePeriodSeconds && strategyOf(resource).gracePeriod)) return false;
  return isHeld(resource, stored) && !isHeld(resource, next);
}

function isHeld(resource: Resource, object: KubeObject): boolean {
  return Boolean(object.metadata.finalizers?.length || strategyOf(resource).isHeld?.(Field.of(object)));
}

function checkPreconditions(
  { group, kind }: Resource,
  { metadata }: KubeObject,
  { preconditions }: DeleteOptions,
): void {
  const check = (label: string, wanted: string | undefined, actual: string | undefined, cause: string) => {
    if (wanted === undefined || wanted === actual) return;
    const detail = `the ${label} in the precondition (${wanted}) does not match the ${label} in record (${actual}). The object might have been ${cause}`;
    throw conflict({ group, plural: kind }, metadata.name, detail);
  };
  check("UID", preconditions?.uid, metadata.uid, "deleted and then recreated");
  check("ResourceVersion", preconditions?.resourceVersion, metadata.resourceVersion, "modified");
}

function policyOf({ propagationPolicy, orphanDependents }: DeleteOptions) {
  if (orphanDependents === undefined) return propagationPolicy;
  return orphanDependents ? "Orphan" : "Background";
}

/** The policy becomes a finalizer, which the garbage collector acts on. */
function finalizersFor(resource: Resource, { metadata }: KubeObject, options: DeleteOptions): string[] | undefined {
  const finalizers = metadata.finalizers ?? [];
  if (resource.table === "Event") return unlessEmpty(finalizers);
  const policy = policyOf(options);
  const standing = finalizers.find((name) => name === ORPHAN || name === FOREGROUND);
  const byDefault = standing ?? (strategyOf(resource).orphansByDefault && ORPHAN);
  const wanted = policy ? { Orphan: ORPHAN, Foreground: FOREGROUND, Background: undefined }[policy] : byDefault;
  if (wanted === standing) return unlessEmpty(finalizers);
  return unlessEmpty([...finalizers.filter((name) => name !== standing), ...(wanted ? [wanted] : [])]);
}

/** Undefined for a kind that has none. A second deletion can only shorten it. */
function gracePeriodOf(strategy: Strategy, object: KubeObject, options: DeleteOptions): number | undefined {
  if (!strategy.gracePeriod) return undefined;
  const { gracePeriodSeconds: given } = options;
  const requested = given !== undefined && given < 0 ? 1 : given;
  const { deletionTimestamp, deletionGracePeriodSeconds: running = 0 } = object.metadata;
  if (deletionTimestamp) return Math.min(running, requested ?? running);
  return Math.min(strategy.gracePeriod(Field.of(object), requested), MAX_GRACE_PERIOD);
}

function terminating(server: Server, strategy: Strategy, object: KubeObject, grace: number): KubeObject {
  const { deletionTimestamp, deletionGracePeriodSeconds, generation } = object.metadata;
  if (strategy.onDelete) {
    if (deletionTimestamp) return object;
    const marked = withMetadata(object, { deletionTimestamp: server.timestamp() });
    return edited(marked, (draft) => strategy.onDelete?.(draft, server));
  }
  if (deletionTimestamp && grace === (deletionGracePeriodSeconds ?? 0)) return object;
  return withMetadata(object, {
    deletionTimestamp: server.timestamp(grace),
    deletionGracePeriodSeconds: grace,
    generation: generation && !deletionTimestamp ? generation + 1 : generation,
  });
}
