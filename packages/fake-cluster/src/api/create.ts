import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { edited } from "../fields/field";
import { asJson, asObject, withField, withMetadata } from "../json";
import { strategyOf } from "../kinds/index";
import { trackUpdate } from "../managed-fields/index";
import { CRDS, NAMESPACES, type Resource } from "../registry/resource";
import { inStorageVersion, view } from "../registry/view";
import type { Server } from "../server";
import { decodeObject } from "../typed/index";
import { decode, hasSeparateStatus, shapeOf, withDefaults, writerOf } from "./decode";
import { alreadyExists, invalidObject, NAMESPACE_RESOURCE, notFound, refused } from "./errors";
import type { Answer, ResourceRequest } from "./request";
import { creationErrors } from "./validate";
import { warningsOn } from "./warnings";

export function create(server: Server, request: ResourceRequest): Answer {
  const { resource } = request;
  const written = withDefaults(resource, decode(request, resource, request.body, "body"));
  return insert(
    server,
    request,
    asObject(trackUpdate(undefined, asJson(written), writerOf(server, request, resource))),
  );
}

/** Stores a decoded object that is new, whichever verb brought it. */
export function insert(server: Server, request: ResourceRequest, written: KubeObject): Answer {
  const { resource, namespace } = request;
  const strategy = strategyOf(resource);
  admit(server, request, written.metadata.name || (written.metadata.generateName ?? ""));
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
  if (strategy.onCreate) object = edited(object, (draft) => strategy.onCreate?.(draft, server));

  const errors = creationErrors(server, resource, object);
  if (errors.length > 0) throw invalidObject(resource, name, errors);
  request.warnings.push(...warningsOn(resource, object));
  const isDry = request.params.dryRun !== undefined;
  if (!isDry && Number(object.metadata.resourceVersion) > 0) {
    throw new ApiError({ code: 500, message: "resourceVersion should not be set on objects to be created" });
  }
  const existing = server.store.get(resource.table, namespace, name);
  if (existing) throw alreadyExists(resource, name, existing.metadata.deletionTimestamp !== undefined);
  const stored = inStorageVersion(resource, object);
  if (!isDry) server.save(resource.table, stored);
  return { code: 201, body: view(resource, stored) };
}

function admit({ store, settings }: Server, { resource, namespace }: ResourceRequest, name: string): void {
  const crdName = resource.custom?.crdName;
  if (crdName && store.get(CRDS, "", crdName)?.metadata.deletionTimestamp) {
    throw refused(resource, name, "create not allowed while custom resource definition is terminating");
  }
  if (namespace === "") return;
  const home = store.get(NAMESPACES, "", namespace);
  if (!home && !settings.bare) throw notFound(NAMESPACE_RESOURCE, namespace);
  if (!home?.metadata.deletionTimestamp) return;
  const message = `namespace ${namespace} is being terminated`;
  throw refused(
    resource,
    name,
    `unable to create new content in namespace ${namespace} because it is being terminated`,
    {
      causes: [{ reason: "NamespaceTerminating", message, field: "metadata.namespace" }],
    },
  );
}

function freeName({ store, identities }: Server, { resource, namespace }: ResourceRequest, prefix = ""): string {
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
