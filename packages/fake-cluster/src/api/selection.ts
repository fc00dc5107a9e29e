import { badRequest, labelMatcher, parseFieldSelector } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { getOwn } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import { strategyOf } from "../kinds/index";
import type { Resource } from "../registry/resource";
import type { ResourceRequest } from "./request";

/** Which objects a list or a watch is about. */
export interface Selection {
  /** The one namespace, and the one name, that can match; empty where any can. */
  namespace: string;
  name: string;
  /** Whether a selector was given. */
  narrows: boolean;
  matches(object: KubeObject): boolean;
}

export function selectionOf(request: Pick<ResourceRequest, "resource" | "namespace" | "name" | "params">): Selection {
  const { resource, params } = request;
  const matchesLabels = labelMatcher(params.labelSelector ?? "");
  const fields = parseFieldSelector(params.fieldSelector ?? "");
  for (const { field } of fields) if (!resource.selectableFields.includes(field)) throw unselectable(resource, field);
  const pinned = (wanted: string) => fields.find(({ field, equal }) => equal && field === wanted)?.value ?? "";
  const namespace = request.namespace || pinned("metadata.namespace");
  const name = request.name || pinned("metadata.name");
  return {
    namespace,
    name,
    narrows: fields.length > 0 || Boolean(params.labelSelector),
    matches: (object) =>
      (namespace === "" || object.metadata.namespace === namespace) &&
      (name === "" || object.metadata.name === name) &&
      matchesLabels(object.metadata.labels) &&
      fields.every(({ field, value, equal }) => (fieldValue(resource, object, field) === value) === equal),
  };
}

/** A field as a field selector sees it: empty where it is absent or no scalar. */
export function fieldValue(resource: Resource, object: KubeObject, field: string): string {
  const root = Field.of(object);
  const special = getOwn(strategyOf(resource).fields ?? {}, field);
  if (special) return special(root);
  const { value = "" } = root.at(field);
  return typeof value === "object" ? "" : String(value);
}

function unselectable(resource: Resource, field: string) {
  const hasOwnFields = resource.custom || resource.selectableFields.some((name) => !name.startsWith("metadata."));
  if (hasOwnFields) return badRequest(`field label not supported: ${field}`);
  return badRequest(
    `${JSON.stringify(field)} is not a known field selector: only "metadata.name", "metadata.namespace"`,
  );
}
