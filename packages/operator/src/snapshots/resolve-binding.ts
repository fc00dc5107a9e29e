import type { Resource } from "@hookrig/fake-cluster/internal";
import { toError } from "@hookrig/manifests/internal";
import type { KubernetesBinding } from "../hook/plan";
import type { ModuleState } from "../module/state";
import { RunError } from "../run-error";

/** The resource that a binding watches. Throws where the operator could not start watching it. */
export function resolveBinding(binding: KubernetesBinding, { store, mode, application }: ModuleState): Resource {
  const { apiVersion, kind, fieldSelector, namespaceSelector } = binding.config;
  const subject = `binding "${binding.name}"`;
  let resource: Resource;
  try {
    resource = store.resolve(apiVersion || undefined, kind);
  } catch (cause) {
    throw new RunError(
      "snapshots",
      `${subject}: ${toError(cause).message}\nThe operator would never start this binding.`,
      { cause },
    );
  }

  if (!resource.namespaced && application) {
    throw new RunError(
      "snapshots",
      `${subject}: ${resource.kind} is cluster-scoped, and an application sees its own namespace only.`,
    );
  }
  if (
    !resource.namespaced &&
    (namespaceSelector?.labelSelector || namespaceSelector?.nameSelector?.matchNames.length)
  ) {
    mode.refuse("namespacedBinding", `${subject} selects namespaces, but ${resource.kind} is cluster-scoped`);
  }
  for (const { field } of fieldSelector?.matchExpressions ?? []) {
    if (resource.selectableFields.includes(field)) continue;
    const allowed = resource.selectableFields.join(", ");
    mode.refuse(
      "unselectableField",
      `${subject}: the API server cannot select a ${resource.kind} by ${field}, only by ${allowed}`,
    );
  }
  return resource;
}
