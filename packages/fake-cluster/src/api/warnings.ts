import type { KubeObject } from "@hookrig/core";
import { Field } from "../kinds/field";
import { strategyOf } from "../kinds/index";
import type { Resource } from "../registry/resource";
import { isUnqualifiedFinalizer } from "./validate-metadata";

/** What the server lets pass in a create or update, but remarks on. */
export function warningsOn(resource: Resource, object: KubeObject, old?: KubeObject): string[] {
  if (!resource.custom) return strategyOf(resource).warnings?.(Field.of(object)) ?? [];
  return (object.metadata.finalizers ?? [])
    .filter((name) => isUnqualifiedFinalizer(name) && !old?.metadata.finalizers?.includes(name))
    .map(
      (name) =>
        `metadata.finalizers: "${name}": prefer a domain-qualified finalizer name to avoid accidental conflicts with other finalizer writers`,
    );
}
