import { isApiError } from "@hookrig/kube-client";
import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import { applyJsonPatch, deepEqual, InputError, isObject, quote } from "@hookrig/manifests/internal";
import { withDefaults } from "../../api/decode";
import { internalError } from "../../api/errors";
import { asJson, asObject } from "../../json";
import type { Server } from "../../server";
import { builtInShape, decodeObject } from "../../typed/index";
import type { Invocation } from "./invocation";

/** The object with a webhook's patch, and with defaults again. A patch that does not fit fails whatever the failurePolicy. */
export function patchedBy(
  { registry }: Server,
  { webhook, asked: { object, request } }: Invocation,
  operations: JsonObject[],
): { patched: KubeObject; isChanged: boolean } {
  if (!object) {
    throw internalError(
      `admission webhook ${quote(webhook.name)} attempted to modify the object, which is not supported for this operation`,
    );
  }
  // A Scale, an Eviction and a Binding have no resource of their own, and no defaults.
  const resource = registry
    .versionsOf(request.resource.table)
    .find(({ apiVersion, kind }) => apiVersion === object.apiVersion && kind === object.kind);
  const read = (json: Json) => decoded(json, object, resource?.custom !== undefined);
  try {
    const patched = read(applyJsonPatch(asJson(object), operations));
    const isChanged = !deepEqual(patched, read(asJson(object)));
    return { patched: resource ? withDefaults(resource, patched) : patched, isChanged };
  } catch (error) {
    if (!(error instanceof InputError) && !isApiError(error)) throw error;
    throw internalError(error.message);
  }
}

/** A built-in kind loses its unknown fields at once, and a custom one only when it is stored. */
function decoded(json: Json, original: KubeObject, isCustom: boolean): KubeObject {
  if (!isObject(json)) throw new InputError("the patched document is not an object");
  const { apiVersion, kind } = original;
  const options = { source: "body", fieldValidation: "Ignore", stored: asJson(original) } as const;
  const object = isCustom ? json : decodeObject(json, builtInShape(apiVersion, kind), options).object;
  return asObject(isObject(object.metadata) ? object : { ...object, metadata: {} });
}
