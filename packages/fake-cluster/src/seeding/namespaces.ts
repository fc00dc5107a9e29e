import type { KubeObject } from "@hookrig/manifests";
import { Field } from "../fields/field";
import { NAME_LABEL } from "../kinds/core/namespace-names";

export function plainNamespace(name: string): KubeObject {
  return {
    kind: "Namespace",
    apiVersion: "v1",
    metadata: { name, labels: { [NAME_LABEL]: name } },
    spec: { finalizers: ["kubernetes"] },
    status: { phase: "Active" },
  };
}

/** Gives a fixture what every real Namespace has, since selectors count on its label. */
export function completeNamespace(namespace: KubeObject): void {
  const { name, deletionTimestamp } = namespace.metadata;
  const draft = Field.of(namespace);
  draft.ensure("metadata.labels").fill({ [NAME_LABEL]: name });
  if (!deletionTimestamp) draft.ensure("spec").fill({ finalizers: ["kubernetes"] });
  draft.ensure("status").fill({ phase: deletionTimestamp ? "Terminating" : "Active" });
}
