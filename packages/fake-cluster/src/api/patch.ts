import { ApiError } from "@hookrig/kube-client";
import { badRequest, PATCH_MEDIA_TYPES } from "@hookrig/kube-client/internal";
import type { Json, KubeObject } from "@hookrig/manifests";
import { applyJsonPatch, applyMergePatch, InputError, isObject } from "@hookrig/manifests/internal";
import { asJson } from "../json";
import { applyConfiguration, type Writer } from "../managed-fields/index";
import type { Resource } from "../registry/resource";
import { applyStrategicMergePatch } from "../strategic-merge/index";
import { tooLarge, unsupportedMediaType } from "./errors";
import { isSet, type ResourceRequest } from "./request";

const MAX_OPERATIONS = 10_000;

/** A custom kind has no merge keys, and so takes no strategic merge patch. */
export function unsupportedPatchType({ custom }: Resource): ApiError {
  const { json, merge, apply, strategic } = PATCH_MEDIA_TYPES;
  return unsupportedMediaType(custom ? [json, merge, apply] : [json, merge, strategic, apply]);
}

/** What a patch makes of an object. Only an apply may find none. */
export function patched(request: ResourceRequest, current: KubeObject | undefined, writer: Writer): Json {
  const { patchType, body = null, params } = request;
  const target = current && asJson(current);
  if (patchType === "json") return withOperations(target ?? {}, body);
  if (patchType === "strategic" && body === null) return target ?? {};
  if (!isObject(body)) throw notAnObject(body, patchType);
  if (patchType === "apply") return applyConfiguration(target, body, writer, isSet(params.force));
  if (patchType === "strategic") return applyStrategicMergePatch(target ?? {}, body, writer.shape);
  return applyMergePatch(target, body);
}

function notAnObject(body: Json, patchType: ResourceRequest["patchType"]): ApiError {
  if (body === null) return badRequest("Invalid JSON Patch");
  const what = Array.isArray(body) ? "array" : typeof body === "boolean" ? "bool" : typeof body;
  const problem = `json: cannot unmarshal ${what} into Go value of type map[string]interface {}`;
  return badRequest(patchType === "strategic" ? problem : `error decoding patch: ${problem}`);
}

function withOperations(target: Json, operations: Json): Json {
  if (!Array.isArray(operations) || !operations.every(isObject)) {
    throw badRequest("error decoding patch: a JSON Patch must be a list of operations");
  }
  if (operations.length > MAX_OPERATIONS) {
    throw tooLarge(`The allowed maximum operations in a JSON patch is ${MAX_OPERATIONS}, got ${operations.length}`);
  }
  try {
    return applyJsonPatch(target, operations);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The real server keeps the cause to itself. Here it goes where no client looks for the server's words.
    const message = "the server rejected our request due to an error in our request";
    const refusal = new ApiError({ code: 422, reason: "Invalid", message, details: {} });
    refusal.message += `: ${error.message}`;
    throw refusal;
  }
}
