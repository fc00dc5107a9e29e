import { isApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { getOwn } from "@hookrig/manifests/internal";
import type { AdmissionRequest } from "../api/admission";
import { internalError } from "../api/errors";
import type { ResourceRequest } from "../api/request";
import type { Steps } from "../eventually";
import { strategyOf } from "../kinds/index";
import { converting, unconvertible } from "../registry/conversions";
import { apiVersionOf, type Resource } from "../registry/resource";
import type { Server } from "../server";

/** One form of a request: the resource that a rule names, and the kind of its objects there. */
export interface Target {
  resource: { group: string; version: string; resource: string };
  kind: { group: string; version: string; kind: string };
}

export function requestTarget({ resource, subresource }: ResourceRequest): Target {
  return targetOf(resource, subresource);
}

function targetOf({ group, version, plural, kind, subresources }: Resource, subresource: string): Target {
  const part = getOwn(subresources, subresource);
  return {
    resource: { group, version, resource: plural },
    kind: { group: part?.group ?? group, version: part?.version ?? version, kind: part?.kind ?? kind },
  };
}

/** The other versions and groups in which the same objects are, served or not. */
export function equivalentTargets({ registry }: Server, { resource, subresource }: ResourceRequest): Target[] {
  return registry
    .versionsOf(resource.table)
    .filter(
      (other) => other.apiVersion !== resource.apiVersion && (subresource === "" || subresource in other.subresources),
    )
    .map((other) => targetOf(other, subresource));
}

/** The request with its objects in the target's version. */
export function* askedAs(asked: AdmissionRequest, target: Target): Steps<AdmissionRequest> {
  const apiVersion = apiVersionOf(target.kind.group, target.kind.version);
  const object = asked.object && (yield* inVersion(asked.request, asked.object, apiVersion));
  const oldObject = asked.oldObject && (yield* inVersion(asked.request, asked.oldObject, apiVersion));
  return object === asked.object && oldObject === asked.oldObject ? asked : { ...asked, object, oldObject };
}

/** Unlike a read, this prunes nothing. */
export function* inVersion({ resource }: ResourceRequest, object: KubeObject, apiVersion: string): Steps<KubeObject> {
  if (object.apiVersion === apiVersion) return object;
  const { custom, conversions } = resource;
  if (!custom?.convertsByWebhook)
    return strategyOf(resource).convert?.(object, apiVersion) ?? { ...object, apiVersion };
  if (!conversions) throw unconvertible(object, apiVersion);
  try {
    return yield* converting(() => conversions.of(object, apiVersion));
  } catch (error) {
    throw isApiError(error) ? internalError(error.message) : error;
  }
}
