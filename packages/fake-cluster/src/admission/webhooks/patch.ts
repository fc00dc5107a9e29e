import { isApiError } from "@hookrig/kube-client";
import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import { deepEqual, InputError, isObject, quote } from "@hookrig/manifests/internal";
import { withDefaults } from "../../api/decode";
import { internalError } from "../../api/errors";
import { Field } from "../../fields/field";
import { asJson, asObject } from "../../json";
import type { Registry } from "../../registry/registry";
import type { Server } from "../../server";
import { builtInShape, decodeObject } from "../../typed/index";
import type { Invocation } from "./invocation";
import { applyWebhookPatch } from "./patch-failure";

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
  const read = (json: Json) => decoded(registry, json, object, resource?.custom !== undefined);
  try {
    const patched = read(applyWebhookPatch(asJson(object), operations));
    const isChanged = !deepEqual(patched, read(asJson(object)));
    return { patched: resource ? withDefaults(resource, patched) : patched, isChanged };
  } catch (error) {
    if (!(error instanceof InputError) && !isApiError(error)) throw error;
    // Decoding words its failure for a client, whose body this is not.
    throw internalError(error.message.replace(/^\w+ in version "\w+" cannot be handled as a \w+: /, ""));
  }
}

/** A built-in kind loses its unknown fields at once, and a custom one only when it is stored. */
function decoded(registry: Registry, json: Json, original: KubeObject, isCustom: boolean): KubeObject {
  if (!isObject(json)) throw new InputError("the patched document is not an object");
  let object = json;
  if (!isCustom) {
    const type = {
      apiVersion: Field.of(json).at("apiVersion").text || original.apiVersion,
      kind: Field.of(json).at("kind").text || original.kind,
    };
    const { apiVersion, kind } =
      registry.served.find((one) => one.builtIn && one.kind === type.kind && one.apiVersion === type.apiVersion) ??
      original;
    // What a fixture already held is forgiven, but only as its own kind.
    const stored = kind === original.kind ? asJson(original) : undefined;
    const options = { source: "body", fieldValidation: "Ignore", stored } as const;
    object = decodeObject({ ...json, ...type }, builtInShape(apiVersion, kind), options).object;
  }
  if (object.apiVersion !== original.apiVersion || object.kind !== original.kind) {
    throw new InputError(`a patch cannot change the apiVersion or the kind of a ${original.kind}`);
  }
  return asObject(isObject(object.metadata) ? object : { ...object, metadata: {} });
}
