import type { KubeObject } from "@hookrig/manifests";
import { Field } from "../fields/field";
import { strategyOf } from "../kinds/index";
import { isUnqualifiedFinalizer } from "../kinds/shared/field-checks/metadata";
import type { Resource } from "../registry/resource";
import type { ResourceRequest } from "./request";

const DEPRECATED: Record<string, string> = {
  Endpoints: "v1 Endpoints is deprecated in v1.33+; use discovery.k8s.io/v1 EndpointSlice",
  ComponentStatus: "v1 ComponentStatus is deprecated in v1.19+",
};

/** The warning that every request for the resource gets, a read too. */
export function deprecationOf({ custom, table }: Resource): string | undefined {
  return custom ? custom.deprecationWarning : DEPRECATED[table];
}

const MAX_WARNINGS = 100;

/** What the server lets pass in a create or update, but remarks on. */
export function warningsOn({ resource, subresource }: ResourceRequest, object: KubeObject, old?: KubeObject): string[] {
  if (resource.custom) return subresource === "" ? finalizerWarnings(object, old) : [];
  const strategy = strategyOf(resource);
  if (!old || subresource === "" || subresource === "scale")
    return strategy.warnings?.(Field.of(object), old && Field.of(old)) ?? [];
  const ofPart = subresource === "status" ? strategy.statusWarnings : strategy.parts?.[subresource]?.warnings;
  return ofPart?.(Field.of(object), Field.of(old)) ?? [];
}

function finalizerWarnings(object: KubeObject, old?: KubeObject): string[] {
  return (object.metadata.finalizers ?? [])
    .filter((name) => isUnqualifiedFinalizer(name) && !old?.metadata.finalizers?.includes(name))
    .slice(0, MAX_WARNINGS)
    .map(
      (name) =>
        `metadata.finalizers: "${name}": prefer a domain-qualified finalizer name to avoid accidental conflicts with other finalizer writers`,
    );
}
