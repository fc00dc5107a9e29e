import type { Json } from "@hookrig/manifests";
import { isObject, refuseUnknownKeys, toJson } from "@hookrig/manifests/internal";
import { badRequest } from "./api-error";
import type { ServedKind } from "./kinds";
import { formatLabelSelector } from "./label-selector";
import { pathSegmentProblems } from "./names";
import type { ListQuery, ObjectRef, PropagationPolicy, WatchQuery } from "./types";

export const PATCH_MEDIA_TYPES = {
  json: "application/json-patch+json",
  merge: "application/merge-patch+json",
  apply: "application/apply-patch+yaml",
  strategic: "application/strategic-merge-patch+json",
} as const;

/** A request to the API, before its kind is resolved. Its body is a copy of its own. */
export interface ApiCall {
  verb: "get" | "list" | "watch" | "create" | "update" | "patch" | "delete";
  apiVersion: string | undefined;
  kind: string;
  namespace: string;
  /** Empty for a call on a collection. */
  name: string;
  subresource?: string | undefined;
  patchType?: keyof typeof PATCH_MEDIA_TYPES;
  body?: Json;
  params: Record<string, string | undefined>;
}

type SubresourceOptions = { subresource?: string | undefined };
type Patching = SubresourceOptions & { type?: "merge" | "json" | "strategic" | undefined };

const SELECTION = ["apiVersion", "kind", "namespace", "labelSelector", "fieldSelector"];

/** The call that each method of the client makes, once its arguments are checked. */
export const calls = {
  get: (ref: ObjectRef): ApiCall => onObject("get", ref),

  list(query: ListQuery): ApiCall {
    const call = onSelection("list", query, ["limit", "continue"]);
    Object.assign(call.params, { limit: query.limit?.toString(), continue: query.continue });
    return call;
  },

  watch(query: WatchQuery): ApiCall {
    const call = onSelection("watch", query, ["resourceVersion", "signal"]);
    Object.assign(call.params, { watch: "true", resourceVersion: query.resourceVersion });
    return call;
  },

  create: (object: object): ApiCall => withObject("create", object),

  update(object: object, options: SubresourceOptions = {}): ApiCall {
    refuseUnknownKeys(options, ["subresource"], "the options of update");
    return Object.assign(withObject("update", object), { subresource: options.subresource });
  },

  apply(object: object, options: { fieldManager?: string; force?: boolean } = {}): ApiCall {
    refuseUnknownKeys(options, ["fieldManager", "force"], "the options of apply");
    if (!options.fieldManager)
      throw badRequest('apply needs a manager: write apply(object, { fieldManager: "name" }).');
    const params = { fieldManager: options.fieldManager, force: options.force ? "true" : undefined };
    return { ...withObject("patch", object), patchType: "apply", params };
  },

  patch(ref: ObjectRef, patch: unknown, options: Patching = {}): ApiCall {
    refuseUnknownKeys(options, ["type", "subresource"], "the options of patch");
    const { type = "merge", subresource } = options;
    if (type !== "merge" && type !== "json" && type !== "strategic") {
      throw badRequest(`patch: the type is ${JSON.stringify(type)}, but must be "merge", "json" or "strategic".`);
    }
    if (Array.isArray(patch) && type !== "json")
      throw badRequest('patch: a list of operations needs { type: "json" }.');
    const call = onObject("patch", ref);
    call.subresource = subresource;
    call.patchType = type;
    call.body = toJson(patch, "patch");
    return call;
  },

  delete(ref: ObjectRef, options: { propagationPolicy?: PropagationPolicy | undefined } = {}): ApiCall {
    refuseUnknownKeys(options, ["propagationPolicy"], "the options of delete");
    return { ...onObject("delete", ref), params: { propagationPolicy: options.propagationPolicy } };
  },
};

/** The namespace in the call's path. A cluster-scoped kind has none, so an owner can be named beside its dependant. */
export function namespaceOf(call: ApiCall, { kind, namespaced }: ServedKind): string {
  if (!namespaced) return "";
  if (call.namespace !== "" || call.verb === "list" || call.verb === "watch") return call.namespace;
  throw badRequest(`${call.verb}: ${kind} is namespaced, so a namespace is needed.`);
}

function onKind(verb: ApiCall["verb"], target: Omit<ObjectRef, "name">): ApiCall {
  if (typeof target?.kind !== "string" || target.kind === "") throw badRequest(`${verb}: a kind is needed.`);
  const apiVersion = target.apiVersion || undefined;
  if (apiVersion !== undefined && typeof apiVersion !== "string")
    throw badRequest(`${verb}: apiVersion must be a string.`);
  const namespace = segment(verb, "namespace", target.namespace ?? "");
  return { verb, apiVersion, kind: target.kind, namespace, name: "", params: {} };
}

function onObject(verb: ApiCall["verb"], ref: ObjectRef): ApiCall {
  const call = onKind(verb, ref);
  if (!ref.name) throw badRequest(`${verb}: the name of the ${ref.kind} is needed.`);
  call.name = segment(verb, "name", ref.name);
  return call;
}

function onSelection(verb: ApiCall["verb"], query: ListQuery, otherKeys: string[]): ApiCall {
  const call = onKind(verb, query);
  refuseUnknownKeys(query, [...SELECTION, ...otherKeys], `the query of ${verb}`);
  const { labelSelector = "", fieldSelector = "" } = query;
  if (typeof fieldSelector !== "string") throw badRequest(`${verb}: fieldSelector is text, such as "spec.nodeName=a".`);
  call.params.labelSelector = typeof labelSelector === "string" ? labelSelector : formatLabelSelector(labelSelector);
  call.params.fieldSelector = fieldSelector;
  return call;
}

function withObject(verb: ApiCall["verb"], object: object): ApiCall {
  const body = toJson(object, verb);
  if (!isObject(body) || !body.apiVersion)
    throw badRequest(`${verb}: an object with an apiVersion and a kind is needed.`);
  const { namespace, name } = isObject(body.metadata) ? body.metadata : ({} as Record<string, Json>);
  const ref = { apiVersion: body.apiVersion, kind: body.kind, namespace, name } as ObjectRef;
  const call = verb === "create" ? onKind(verb, ref) : onObject(verb, ref);
  call.body = body;
  return call;
}

function segment(verb: string, what: string, text: unknown): string {
  if (typeof text !== "string") throw badRequest(`${verb}: the ${what} must be a string.`);
  const [problem] = /[/%]|^\.\.?$/.test(text) ? pathSegmentProblems(text) : [];
  if (problem) throw badRequest(`${verb}: the ${what} ${JSON.stringify(text)} ${problem}.`);
  return text;
}
