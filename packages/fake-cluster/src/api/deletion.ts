import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { edited, Field } from "../fields/field";
import { unlessEmpty, withMetadata } from "../json";
import { strategyOf } from "../kinds/index";
import type { Strategy } from "../kinds/strategy";
import { NAMESPACES, type Resource } from "../registry/resource";
import type { Server } from "../server";
import type { DeleteOptions } from "./delete-options";
import { conflict } from "./errors";

export const ORPHAN = "orphan";
export const FOREGROUND = "foregroundDeletion";

const MAX_GRACE_PERIOD = 100 * 365 * 24 * 60 * 60;

/** What deleting an object comes to. */
export interface Deletion {
  stored: KubeObject;
  /** As the deletion leaves it, or as it last is. */
  object: KubeObject;
  isGone: boolean;
  /** Whether it waits for its grace period or its contents already, and this deletion adds nothing. */
  isUnderWay: boolean;
  isDry: boolean;
  /** Undefined for a kind that has none. */
  grace: number | undefined;
}

/** Removes an object, or marks it as terminating where a finalizer or a grace period holds it. It asks nobody. */
export function deleteObject(server: Server, resource: Resource, stored: KubeObject, options: DeleteOptions): void {
  commitDeletion(server, resource, prepareDeletion(server, resource, stored, options));
}

export function prepareDeletion(
  server: Server,
  resource: Resource,
  stored: KubeObject,
  options: DeleteOptions,
): Deletion {
  checkPreconditions(resource, stored, options);
  const strategy = strategyOf(resource);
  const finalizers = finalizersFor(resource, stored, options);
  const grace = gracePeriodOf(strategy, stored, options);
  let object = stored;
  if (finalizers || stored.metadata.finalizers?.length || grace !== undefined || strategy.onDelete) {
    object = terminating(server, strategy, withMetadata(stored, { finalizers }), grace ?? 0);
    if (deepEqual(object, stored)) object = stored;
  }
  const waitsForKubelet = grace !== undefined && grace > 0 && !(server.settings.kubelet && object === stored);
  const isGone = !waitsForKubelet && !isHeld(resource, object);
  const isUnderWay = object === stored && Boolean(grace || strategy.isHeld?.(Field.of(stored)));
  return { stored, object, isGone, isUnderWay, grace, isDry: Boolean(options.dryRun?.length) };
}

export function commitDeletion(server: Server, { table }: Resource, deletion: Deletion): Deletion {
  const { stored, object, isGone, isDry } = deletion;
  if (table === NAMESPACES && !isDry) server.heldNamespaces?.noteDeletion(stored);
  if (object !== stored && !isDry) server.save(table, object);
  if (isGone && !isDry) server.remove(table, object);
  return deletion;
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

export function checkPreconditions(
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

export function policyOf({ propagationPolicy, orphanDependents }: DeleteOptions) {
  if (orphanDependents === undefined) return propagationPolicy;
  return orphanDependents ? "Orphan" : "Background";
}

/** The policy becomes a finalizer, which the garbage collector acts on. */
function finalizersFor(resource: Resource, { metadata }: KubeObject, options: DeleteOptions): string[] | undefined {
  const finalizers = metadata.finalizers ?? [];
  const { ignoresDeletionPolicy, orphansByDefault } = strategyOf(resource);
  const policy = ignoresDeletionPolicy ? "Background" : policyOf(options);
  const standing = finalizers.find((name) => name === ORPHAN || name === FOREGROUND);
  const byDefault = standing ?? (orphansByDefault && ORPHAN);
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
