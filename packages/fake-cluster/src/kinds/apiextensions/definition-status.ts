import type { JsonObject, KubeObject } from "@hookrig/manifests";
import { edited, Field } from "../../fields/field";
import { withField, withMetadata } from "../../json";
import type { NameClash } from "../../registry/registry";
import type { ClusterView } from "../cluster-view";
import { setCondition } from "../shared/conditions";

export const CLEANUP_FINALIZER = "customresourcecleanup.apiextensions.k8s.io";

export function withNamesAccepted(cluster: ClusterView, crd: KubeObject): KubeObject {
  const spec = Field.of(crd).at("spec");
  return withStatus(crd, (draft) => {
    const status = draft.ensure("status").set("acceptedNames", spec.at("names").value);
    if (status.at("storedVersions").isEmpty) status.set("storedVersions", storageVersions(spec));
    setCondition(draft, cluster, condition("NamesAccepted", "True", "NoConflicts", "no conflicts found"));
    setCondition(
      draft,
      cluster,
      condition("Established", "True", "InitialNamesAccepted", "the initial names have been accepted"),
    );
  });
}

export function withNamesRefused(cluster: ClusterView, crd: KubeObject, { reason, name }: NameClash): KubeObject {
  return withStatus(crd, (draft) => {
    setCondition(draft, cluster, condition("NamesAccepted", "False", reason, `"${name}" is already in use`));
    setCondition(draft, cluster, condition("Established", "False", "NotAccepted", "not all names are accepted"));
  });
}

export function storageVersions(spec: Field): string[] {
  return spec.each("versions").flatMap((version) => (version.at("storage").isTrue ? version.at("name").text : []));
}

export function condition(type: string, status: string, reason: string, message: string) {
  return { type, status, reason, message };
}

// The spec is shared rather than copied: it is large, and what is compiled from it is remembered by its identity.
function withStatus(crd: KubeObject, change: (draft: Field) => void): KubeObject {
  const { status } = edited({ status: (crd.status ?? {}) as JsonObject }, change);
  return withField(withMetadata(crd, {}), "status", status);
}
