import type { LabelSelector } from "@hookrig/kube-client";
import { formatLabelSelector, labelSelectorProblems } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { edited, Field } from "../fields/field";
import { asJson, asObject, withMetadata } from "../json";
import { withManagersOfScale, withScaleManagers } from "../managed-fields/index";
import type { Resource, ScalePaths } from "../registry/resource";
import { internalError, invalidObject } from "./errors";

export const SCALE = { group: "autoscaling", apiVersion: "autoscaling/v1", kind: "Scale" };

const BUILT_IN_PATHS: ScalePaths = {
  replicas: "spec.replicas",
  statusReplicas: "status.replicas",
  selector: "spec.selector",
};

/** With `withManagers` it is the object that a write to `/scale` starts from. */
export function toScale(resource: Resource, parent: KubeObject, { withManagers = false } = {}): KubeObject {
  const paths = resource.custom?.scale ?? BUILT_IN_PATHS;
  const root = Field.of(parent);
  const replicas = root.at(paths.replicas).number ?? (resource.custom ? undefined : 1);
  if (replicas === undefined && !withManagers) {
    throw internalError(`the spec replicas field ".${paths.replicas}" does not exist`);
  }
  const selector = paths.selector ? selectorText(resource, root.at(paths.selector)) : "";
  const { name, namespace, uid, resourceVersion, creationTimestamp } = parent.metadata;
  const blank = {
    kind: SCALE.kind,
    apiVersion: SCALE.apiVersion,
    metadata: { name },
    spec: replicas ? { replicas } : {},
    status: { replicas: root.at(paths.statusReplicas).number ?? 0, ...(selector ? { selector } : {}) },
  };
  const scale = withMetadata(blank, { namespace, uid, resourceVersion, creationTimestamp });
  return withManagers ? asObject(withScaleManagers(asJson(scale), asJson(parent), replicasPaths(resource))) : scale;
}

/** The parent with the replicas of a written Scale, whose uid and version become its preconditions. */
export function fromScale(resource: Resource, parent: KubeObject, scale: KubeObject): KubeObject {
  const path = (resource.custom?.scale ?? BUILT_IN_PATHS).replicas;
  const replicas = Field.of(scale).at("spec.replicas");
  replicas.atLeast(0);
  if (replicas.errors.length > 0 && !resource.custom) throw invalidObject(SCALE, parent.metadata.name, replicas.errors);
  const dot = path.lastIndexOf(".");
  const scaled = edited(parent, (draft) =>
    draft.ensure(path.slice(0, dot)).set(path.slice(dot + 1), replicas.number ?? 0),
  );
  const { uid, resourceVersion } = scale.metadata;
  return withMetadata(asObject(withManagersOfScale(asJson(scaled), asJson(scale), replicasPaths(resource))), {
    uid,
    resourceVersion,
  });
}

/** Where each version has its replicas. Only a conversion webhook can move them. */
function replicasPaths({ custom, conversions }: Resource): (apiVersion: string) => string {
  return (apiVersion) => {
    const version = conversions?.versions.find((one) => one.apiVersion === apiVersion);
    return (version?.custom?.scale ?? custom?.scale ?? BUILT_IN_PATHS).replicas;
  };
}

function selectorText({ custom, kind }: Resource, field: Field): string {
  if (custom) return field.text;
  const selector = (kind === "ReplicationController" ? { matchLabels: field.value } : field.value) as LabelSelector;
  return labelSelectorProblems(selector).length === 0 ? formatLabelSelector(selector) : "";
}
