import { ApiError } from "@hookrig/kube-client";
import type { Json, KubeObject } from "@hookrig/manifests";
import { deepEqual, isObject } from "@hookrig/manifests/internal";
import { invalid } from "../fields/errors";
import { edited, Field } from "../fields/field";
import { asJson, asObject, withField, withMetadata } from "../json";
import { viewForWrite } from "../kinds/cluster-view";
import { strategyOf } from "../kinds/index";
import type { Strategy } from "../kinds/strategy";
import { ignoreManagerTimes } from "../managed-fields/index";
import type { Resource } from "../registry/resource";
import { inStorageVersion, storageOf, view } from "../registry/view";
import type { Server } from "../server";
import { differsOnlyInMetadata, hasSeparateStatus, withDefaults } from "./decode";
import { isReleased } from "./deletion";
import { conflict, invalidObject } from "./errors";
import { withKeptDefaults } from "./kept-defaults";
import type { ResourceRequest } from "./request";
import { withoutUnaskedDefaults } from "./sparse";
import { storageKey } from "./storage-key";
import { lacksStoredDefaults } from "./undefaulted";
import { updateErrors } from "./validate";
import { warningsOn } from "./warnings";

export interface Proposal {
  stored: KubeObject;
  /** The stored object in the request's version, with its defaults. */
  old: KubeObject;
  /** The body, or the result of the patch, before it was decoded. */
  sent?: Json;
  /** What the client wrote, before defaults. */
  written: KubeObject;
  /** What the client wrote, with defaults and managedFields. */
  next: KubeObject;
  onlyMetadata: boolean;
}

/** What is to take the place of a stored object, by the rules of its kind. */
export function prepareRevision(server: Server, request: ResourceRequest, proposal: Proposal): KubeObject {
  const { resource } = request;
  const { stored, old, sent, written, onlyMetadata } = proposal;
  const isFixture = server.isFixture(stored);
  checkVersion(request, proposal.next, old);
  let next = withServerMetadata(writablePart(server, request, proposal), old);
  const { countsAsChange, refusedAsGroup: group = resource.group } = strategyOf(resource);
  const isNoted = countsAsChange && isObject(sent) && countsAsChange(Field.of(sent), Field.of(old));
  if (request.subresource !== "status" && (isNoted || movesGeneration(resource, next, old))) {
    next.metadata.generation = (old.metadata.generation ?? 0) + 1;
  }
  const current = view(resource, stored);
  // A PUT that has the uid was read first.
  const amends = request.verb !== "update" || Boolean(written.metadata.uid);
  const revision = { old, fixture: isFixture ? current : undefined, onlyMetadata, amends };
  const errors = updateErrors(server, request, { ...revision, next });
  if (errors.length > 0) {
    const refusal = invalidObject({ group, kind: resource.kind }, next.metadata.name, errors);
    if (!isFixture || !amends || old === current) throw refusal;
    const sides = { given: current, old, written, fresh: withDefaults(resource, written) };
    next = withKeptDefaults(next, sides, request.patchType !== "merge");
    if (updateErrors(server, request, { ...revision, next }).length > 0) throw refusal;
  }
  request.warnings.push(...warningsOn(request, next, old));

  if (old !== current && isFixture) next = withoutUnaskedDefaults(next, { written, current, defaulted: old });
  return asObject(ignoreManagerTimes(asJson(current), asJson(next)));
}

/** Gives the object to answer with. */
export function commitRevision(
  server: Server,
  { resource, params }: ResourceRequest,
  stored: KubeObject,
  revision: KubeObject,
): KubeObject {
  const current = view(resource, stored);
  const isFixture = server.isFixture(stored);
  // Even a write of nothing moves an object to a new storage version, which is how one is migrated.
  const isMoved = !isFixture && (storageOf(resource) ?? stored).apiVersion !== stored.apiVersion;
  // A write of nothing may be the stored object itself, which has to stay as it is.
  const next = revision === stored ? { ...revision } : revision;
  if (!isMoved && !lacksStoredDefaults(stored) && deepEqual(next, current)) return current;
  const isDry = params.dryRun !== undefined;
  if (isReleased(resource, next, stored)) {
    if (!isDry) server.remove(resource.table, stored);
    return next;
  }
  const saved = isFixture && !resource.conversions ? next : inStorageVersion(resource, next);
  // The change may be one that the storage version cannot hold.
  if (saved !== next && deepEqual(saved, stored)) return current;
  if (!isDry) server.save(resource.table, saved);
  return view(resource, saved);
}

/** The uid in the body of a PUT is a precondition. */
export function checkUid(request: ResourceRequest, next: KubeObject, old: KubeObject): void {
  const { resource, name, verb } = request;
  const { uid } = next.metadata;
  if (verb === "update" && uid && uid !== old.metadata.uid) {
    const cause = `Precondition failed: UID in precondition: ${uid}, UID in object meta: ${old.metadata.uid}`;
    const where = `StorageError: invalid object, Code: 4, Key: ${storageKey(request)}, ResourceVersion: 0`;
    throw conflict(resource, name, `${where}, AdditionalErrorMsg: ${cause}`);
  }
}

function checkVersion({ resource, name, subresource }: ResourceRequest, next: KubeObject, old: KubeObject): void {
  const { resourceVersion } = next.metadata;
  if (resourceVersion === old.metadata.resourceVersion) return;
  if (resourceVersion && /\D/.test(resourceVersion)) {
    const message = `strconv.ParseUint: parsing ${JSON.stringify(resourceVersion)}: invalid syntax`;
    throw new ApiError({ code: 500, message });
  }
  if (resourceVersion && resourceVersion !== "0") {
    const cause = "the object has been modified; please apply your changes to the latest version and try again";
    throw conflict(resource, name, cause);
  }
  if (resource.updateWithoutResourceVersion || subresource === "scale") return;
  const error = invalid("metadata.resourceVersion", 0, "must be specified for an update");
  throw invalidObject({ group: resource.group, kind: resource.plural }, name, [error]);
}

/** The old object, but for what this endpoint lets a client write. */
function writablePart(server: Server, request: ResourceRequest, proposal: Proposal): KubeObject {
  const { resource, subresource, params } = request;
  const { old, next, onlyMetadata } = proposal;
  const strategy = strategyOf(resource);
  const { managedFields } = next.metadata;
  const prepared = (object: KubeObject, rule: Strategy["onUpdate"]) => {
    if (!rule && !strategy.dropGated) return object;
    return edited(object, (draft) => {
      strategy.dropGated?.(draft, Field.of(old));
      rule?.(draft, Field.of(old), viewForWrite(server, params.dryRun));
    });
  };
  if (subresource === "status") {
    const object = withField(old, "status", next.status);
    if (resource.custom) return withMetadata(object, { managedFields });
    const kept = (strategy.statusIgnores ?? []).map((key) => [key, old.metadata[key as keyof typeof old.metadata]]);
    const whole = withMetadata({ ...object, metadata: next.metadata }, Object.fromEntries(kept));
    return prepared(whole, strategy.onStatusUpdate);
  }
  const part = strategy.parts?.[subresource];
  if (part) {
    const taken = edited(withMetadata(old, { managedFields }), (draft) => part.take(draft, Field.of(next), server));
    return prepared(taken, undefined);
  }
  if (onlyMetadata) return next;
  const object =
    hasSeparateStatus(resource) && !strategy.takesStatusInUpdate ? withField(next, "status", old.status) : next;
  return prepared(object, strategy.onUpdate);
}

function withServerMetadata(next: KubeObject, { metadata: old }: KubeObject): KubeObject {
  const { uid, deletionTimestamp, deletionGracePeriodSeconds } = next.metadata;
  return withMetadata(next, {
    uid: uid || old.uid,
    resourceVersion: old.resourceVersion,
    generation: old.generation,
    creationTimestamp: old.creationTimestamp,
    deletionTimestamp: old.deletionTimestamp ?? deletionTimestamp ?? undefined,
    deletionGracePeriodSeconds: deletionGracePeriodSeconds ?? old.deletionGracePeriodSeconds,
  });
}

export function movesGeneration(resource: Resource, next: KubeObject, old: KubeObject): boolean {
  const paths = strategyOf(resource).generationFollows;
  if (paths) return paths.some((path) => !Field.of(next).at(path).sameAs(Field.of(old).at(path)));
  if (!resource.generation) return false;
  const counted = "status" in resource.subresources ? withField(next, "status", old.status) : next;
  if (differsOnlyInMetadata(counted, old)) return false;
  return !resource.builtIn || !Field.of({ ...counted, metadata: old.metadata }).sameAs(Field.of(old));
}
