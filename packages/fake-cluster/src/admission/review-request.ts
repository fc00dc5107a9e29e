import type { JsonObject } from "@hookrig/manifests";
import type { AdmissionRequest } from "../api/admission";
import { userInfoOf } from "../auth/user";
import { asJson } from "../json";
import { requestTarget, type Target } from "./targets";

const OPTIONS_KINDS = { CREATE: "CreateOptions", UPDATE: "UpdateOptions", DELETE: "DeleteOptions" };

/** The `request` of an AdmissionReview but for its uid, from what `askedAs` gave. It shares its objects with the store. */
export function reviewRequest(asked: AdmissionRequest, { kind, resource }: Target): JsonObject {
  const { request, name, namespace, operation, object, oldObject, dryRun } = asked;
  const { subresource } = request;
  const own = requestTarget(request);
  return {
    kind,
    resource,
    ...(subresource && { subResource: subresource }),
    requestKind: own.kind,
    requestResource: own.resource,
    ...(subresource && { requestSubResource: subresource }),
    ...(name && { name }),
    ...(namespace && { namespace }),
    operation,
    userInfo: userInfoOf(request) as unknown as JsonObject,
    object: object ? asJson(object) : null,
    oldObject: oldObject ? asJson(oldObject) : null,
    dryRun,
    options: optionsOf(asked),
  };
}

/** A patch shows as the create or the update that it comes to. */
function optionsOf({ operation, request, deleteOptions }: AdmissionRequest): JsonObject {
  const { dryRun, fieldManager, fieldValidation } = request.params;
  const given = deleteOptions ?? {
    dryRun: dryRun && [dryRun],
    fieldManager: fieldManager || undefined,
    fieldValidation: fieldValidation || undefined,
  };
  const type = { kind: OPTIONS_KINDS[operation], apiVersion: "meta.k8s.io/v1" };
  // JSON leaves out what is undefined, at any depth.
  return { ...type, ...JSON.parse(JSON.stringify(given)), ...type };
}
