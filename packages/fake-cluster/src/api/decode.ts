import { ApiError, isApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { Json, KubeObject } from "@hookrig/manifests";
import { deepEqual, isObject } from "@hookrig/manifests/internal";
import { schemaOf } from "../custom-schemas/compile";
import { edited, Field } from "../fields/field";
import { asJson, asObject, withMetadata } from "../json";
import { strategyOf } from "../kinds/index";
import type { Writer } from "../managed-fields/index";
import type { Resource } from "../registry/resource";
import type { Server } from "../server";
import { builtInShape, customShape, type DecodeOptions, decodeObject, type Shape, undecodable } from "../typed/index";
import { type BodyType, withType } from "./claimed-type";
import { internalError } from "./errors";
import { withoutRepeatedOwners } from "./repeated-owners";
import type { ResourceRequest } from "./request";

export function shapeOf({ apiVersion, kind, custom }: BodyType): Shape {
  return custom ? customShape(custom.schema) : builtInShape(apiVersion, kind);
}

/** What was written, as an object of its type in the request's namespace, without its unknown fields. */
export function decode(
  request: ResourceRequest,
  type: BodyType,
  written: Json | undefined,
  source: DecodeOptions["source"],
  current?: KubeObject,
): KubeObject {
  return inNamespace(request, asType(request, type, written, source, current));
}

/** Likewise for what admission has made of it. Here a fault is not the client's, and an unknown field goes in silence. */
export function decodeMutated(
  request: ResourceRequest,
  type: BodyType,
  mutated: KubeObject,
  current?: KubeObject,
): KubeObject {
  const lenient = { ...request, text: undefined, params: { fieldValidation: "Ignore" } };
  let object: KubeObject;
  try {
    // A custom object keeps its nulls and its unknown fields until it has been validated.
    const unpruned = type.custom ? { ...type, custom: { ...type.custom, schema: undefined } } : type;
    object = asType(lenient, unpruned, asJson(mutated), "apply", current);
  } catch (error) {
    throw isApiError(error) ? internalError(error.message) : error;
  }
  return inNamespace(request, object);
}

function asType(
  request: ResourceRequest,
  type: BodyType,
  written: Json | undefined,
  source: DecodeOptions["source"],
  current?: KubeObject,
): KubeObject {
  let json = withType(request, type, written);
  const stored = current && asJson(current);
  const schema = schemaOf(type.custom);
  let pruned: string[] | undefined;
  if (schema && !(current && differsOnlyInMetadata(asObject(json), current))) {
    const { object, unknownFields } = schema.prune(json);
    // An apply keeps its nulls, for validation to refuse.
    if (source !== "apply" || unknownFields.length > 0) json = object;
    pruned = unknownFields;
    const inFixture = new Set(stored && pruned.length > 0 ? schema.prune(stored).unknownFields : []);
    pruned = pruned.filter((path) => !inFixture.has(path));
  }
  const { fieldValidation } = request.params;
  const options = { source, stored, pruned, fieldValidation: fieldValidation || undefined, text: request.text };
  const { object, warnings } = decodeObject(json, shapeOf(type), options);
  const ofKind = type.kind === request.resource.kind ? strategyOf(request.resource) : undefined;
  const problem = ofKind?.whyUndecodable?.(Field.of(object), current && Field.of(current));
  if (problem)
    throw source === "strategic"
      ? new ApiError({ code: 500, message: problem })
      : undecodable(object, options, problem);
  request.warnings.push(...warnings);
  const whole = asObject(isObject(object.metadata) ? object : { ...object, metadata: {} });
  return withoutRepeatedOwners(whole, request.warnings);
}

export function withDefaults(resource: Resource, object: KubeObject): KubeObject {
  const schema = schemaOf(resource.custom);
  if (schema) return asObject(schema.applyDefaults(asJson(object)));
  const { defaults } = strategyOf(resource);
  return defaults ? edited(object, defaults) : object;
}

export function differsOnlyInMetadata(a: KubeObject, b: KubeObject): boolean {
  for (const key in a) if (key !== "metadata" && !deepEqual(a[key], b[key])) return false;
  return Object.keys(a).length === Object.keys(b).length;
}

/** Whether status is written through `/status` alone. */
export function hasSeparateStatus({ subresources, custom }: Resource): boolean {
  return "status" in subresources && (!custom || custom.crdName !== undefined);
}

export function writerOf(server: Server, request: ResourceRequest, type: BodyType): Writer {
  const { resource, subresource, params } = request;
  return {
    shape: shapeOf(type),
    apiVersion: type.apiVersion,
    kind: type.kind,
    manager: params.fieldManager || request.agent,
    subresource: subresource || undefined,
    resetFields: unwrittenFields(resource, subresource),
    now: () => server.timestamp(),
  };
}

function unwrittenFields(resource: Resource, subresource: string): readonly string[] | undefined {
  const ofKind = strategyOf(resource).unowned?.[subresource];
  if (ofKind) return ofKind;
  if (subresource === "") return hasSeparateStatus(resource) ? ["status"] : undefined;
  if (subresource !== "status") return undefined;

  return ["spec", ...(strategyOf(resource).statusIgnores ?? []).map((key) => `metadata.${key}`)];
}

function inNamespace({ namespace }: ResourceRequest, object: KubeObject): KubeObject {
  const given = object.metadata.namespace;
  if (given === (namespace || undefined)) return object;
  if (!given || !namespace) return withMetadata(object, { namespace: namespace || undefined });
  throw badRequest("the namespace of the provided object does not match the namespace sent on the request");
}
