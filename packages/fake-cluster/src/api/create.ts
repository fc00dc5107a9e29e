import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { userInfoOf } from "../auth/user";
import { edited } from "../fields/field";
import { asJson, asObject, withField, withMetadata } from "../json";
import { viewForWrite } from "../kinds/cluster-view";
import { strategyOf } from "../kinds/index";
import { trackUpdate } from "../managed-fields/index";
import { CRDS, NAMESPACES, type Resource } from "../registry/resource";
import { inStorageVersion, view, withoutUnknownFields } from "../registry/view";
import type { Server } from "../server";
import { decodeObject } from "../typed/index";
import { decode, decodeMutated, hasSeparateStatus, shapeOf, withDefaults, writerOf } from "./decode";
import { alreadyExists, invalidObject, NAMESPACE_RESOURCE, noSuchPath, notFound, refused } from "./errors";
import type { Answer, ResourceRequest } from "./request";
import { noteCreated } from "./undefaulted";
import { creationErrors } from "./validate";
import { warningsOn } from "./warnings";
import type { Attempt } from "./write";

/** What a client cannot give a new object. */
export const WIPED = {
  uid: undefined,
  creationTimestamp: undefined,
  deletionTimestamp: undefined,
  deletionGracePeriodSeconds: undefined,
  selfLink: undefined,
};

export function beginCreate(server: Server, request: ResourceRequest): Attempt<Answer> {
  const { resource } = request;
  const written = withDefaults(resource, decode(request, resource, request.body, "body"));
  return beginInsert(
    server,
    request,
    asObject(trackUpdate(undefined, asJson(written), writerOf(server, request, resource))),
  );
}

/** For a decoded object that is new, whichever verb brought it. */
export function beginInsert(server: Server, request: ResourceRequest, written: KubeObject): Attempt<Answer> {
  const { resource, namespace } = request;
  const refusal = whyNoRoom(server, request, written);
  if (refusal) throw refusal;
  // If this name is taken meanwhile, a PUT or an apply turns into an update, and a generated name gives way.
  let yieldingName = request.name;
  return {
    operation: "CREATE",
    shown: () => ({ object: withMetadata(written, WIPED) }),
    prepare(mutated) {
      const given = mutated ? withDefaults(resource, decodeMutated(request, resource, mutated)) : written;
      let object = prepareNew(server, request, given);
      // Only a client's is wiped.
      const { deletionTimestamp } = given.metadata;
      if (mutated && deletionTimestamp) object = withMetadata(object, { deletionTimestamp });
      if (!given.metadata.name && !strategyOf(resource).takesPrefixAsName) yieldingName = object.metadata.name;
      const kept = mutated ? withoutUnknownFields(resource, object) : object;
      return { shown: () => ({ object }), reserves: object, commit: () => commitNew(server, request, kept) };
    },
    // The real server looks at the Namespace only once, and sweeps up late arrivals. Our sweep is over at once.
    isStale: () =>
      Boolean(server.store.get(resource.table, namespace, yieldingName) ?? whyNoRoom(server, request, written)),
  };
}

function prepareNew(server: Server, request: ResourceRequest, written: KubeObject): KubeObject {
  const { resource } = request;
  const strategy = strategyOf(resource);
  const name = written.metadata.name || freeName(server, request, written.metadata.generateName);
  let object = withMetadata(written, {
    name,
    uid: server.identities.uid(resource.kind, name),
    creationTimestamp: server.timestamp(),
    generation: resource.generation ? 1 : written.metadata.generation,
    deletionTimestamp: undefined,
    deletionGracePeriodSeconds: undefined,
    selfLink: undefined,
  });
  if (hasSeparateStatus(resource) && !strategy.keepsStatusOnCreate) {
    object = withField(object, "status", blankStatus(resource));
  }
  if (strategy.dropGated || strategy.onCreate || strategy.onCreateRequest) {
    object = edited(object, (draft) => {
      strategy.dropGated?.(draft, undefined);
      strategy.onCreateRequest?.(draft, { user: userInfoOf(request), body: draft.holding(request.body) });
      strategy.onCreate?.(draft, viewForWrite(server, request.params.dryRun), (text) => request.warnings.push(text));
    });
  }

  const errors = creationErrors(server, resource, object);
  if (errors.length > 0)
    throw invalidObject({ group: strategy.refusedAsGroup ?? resource.group, kind: resource.kind }, name, errors);
  request.warnings.push(...warningsOn(request, object));
  return object;
}

function commitNew(server: Server, { resource, namespace, params }: ResourceRequest, object: KubeObject): Answer {
  const { name, resourceVersion } = object.metadata;
  const isDry = params.dryRun !== undefined;
  if (!isDry && Number(resourceVersion) > 0) {
    throw new ApiError({ code: 500, message: "resourceVersion should not be set on objects to be created" });
  }
  const existing = server.store.get(resource.table, namespace, name);
  if (existing) throw alreadyExists(resource, name, existing.metadata.deletionTimestamp !== undefined);
  const stored = inStorageVersion(resource, object);
  noteCreated(resource, stored);
  if (!isDry) server.save(resource.table, stored);
  return { code: 201, body: view(resource, stored) };
}

/** The refusal of a new object whose definition or Namespace is going or gone. */
export function whyNoRoom(
  { store, settings, registry }: Server,
  { resource, namespace }: ResourceRequest,
  { metadata }: KubeObject,
): ApiError | undefined {
  const name = metadata.name || (metadata.generateName ?? "");
  if (resource.custom && !registry.definition(resource.table)) return noSuchPath();
  const crdName = resource.custom?.crdName;
  if (crdName && store.get(CRDS, "", crdName)?.metadata.deletionTimestamp) {
    return refused(resource, name, "create not allowed while custom resource definition is terminating");
  }
  if (namespace === "") return undefined;
  const home = store.get(NAMESPACES, "", namespace);
  if (!home && !settings.bare) return notFound(NAMESPACE_RESOURCE, namespace);
  if (!home?.metadata.deletionTimestamp) return undefined;
  const message = `namespace ${namespace} is being terminated`;
  return refused(
    resource,
    name,
    `unable to create new content in namespace ${namespace} because it is being terminated`,
    {
      causes: [{ reason: "NamespaceTerminating", message, field: "metadata.namespace" }],
    },
  );
}

function freeName({ store, identities }: Server, { resource, namespace }: ResourceRequest, prefix = ""): string {
  if (strategyOf(resource).takesPrefixAsName) return prefix;
  while (prefix !== "") {
    const name = identities.name(prefix);
    if (!store.get(resource.table, namespace, name)) return name;
  }
  return "";
}

/** A built-in kind's status is never absent: it holds the fields that Go always prints. */
function blankStatus(resource: Resource): unknown {
  if (resource.custom) return undefined;
  return decodeObject({ apiVersion: resource.apiVersion, kind: resource.kind, status: {} }, shapeOf(resource), {
    source: "body",
  }).object.status;
}
