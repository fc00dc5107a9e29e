import type { Resource } from "@hookrig/fake-cluster/internal";
import { toError } from "@hookrig/manifests/internal";
import { misspelling, resolveKind } from "../cluster/resolve-kind";
import type { KubernetesBinding } from "../hook/plan";
import type { DifferenceName } from "../mode/differences";
import type { ModuleState } from "../module/state";
import { RunError } from "../run-error";

type Obstacle = [name: DifferenceName, fact: string, cure: string];

const STARTS_EMPTY = "Under a namespace labelSelector the operator only logs this, and the binding sees nothing.";

/**
 * The resource that a binding watches. Throws where the operator could not start the binding. One that selects
 * namespaces by label always starts, and has no resource if it cannot list any.
 */
export function resolveBinding(binding: KubernetesBinding, module: ModuleState): Resource | undefined {
  const { mode, cautions, application } = module;
  const { apiVersion, kind, namespaceSelector } = binding.config;
  const alwaysStarts = namespaceSelector?.labelSelector && !application;
  const subject = `binding "${binding.name}"`;
  let resource: Resource;
  try {
    resource = resolveKind(apiVersion, kind, module);
  } catch (cause) {
    const problem = `${subject}: ${toError(cause).message}`;
    if (!alwaysStarts)
      throw new RunError("snapshots", `${problem}\nThe operator would never start this binding.`, { cause });
    cautions.warn(`${problem}\n${STARTS_EMPTY}`);
    return undefined;
  }

  if (!resource.namespaced && application) {
    throw new RunError(
      "snapshots",
      `${subject}: ${resource.kind} is cluster-scoped, and an application sees its own namespace only.`,
    );
  }
  for (const [name, fact, cure] of obstacles(binding, resource, subject)) {
    if (!alwaysStarts) mode.refuse(name, fact);
    else if (mode.follows(name === "unselectableField" ? "unlistableField" : "unlistableKind", `${fact}. ${cure}`)) {
      cautions.warn(`${fact}. ${cure}\n${STARTS_EMPTY}`);
      return undefined;
    }
  }
  return resource;
}

/** What keeps the operator from listing the resource, though the default mode lists it. */
function obstacles({ config }: KubernetesBinding, resource: Resource, subject: string): Obstacle[] {
  const { kind, fieldSelector, namespaceSelector } = config;
  const found: Obstacle[] = [];
  const misspelt = misspelling(kind, resource);
  if (misspelt) found.push(["misspeltBinding", `${subject}: ${misspelt}`, "It takes no group and no singular."]);
  if (
    !resource.namespaced &&
    (namespaceSelector?.labelSelector || namespaceSelector?.nameSelector?.matchNames.some((name) => name !== ""))
  ) {
    const fact = `${subject} selects namespaces, but ${resource.kind} is cluster-scoped`;
    found.push(["namespacedBinding", fact, "Remove its namespaceSelector."]);
  }
  for (const { field } of fieldSelector?.matchExpressions ?? []) {
    if (resource.selectableFields.includes(field)) continue;
    const allowed = resource.selectableFields.join(", ");
    const fact = `${subject}: the API server cannot select a ${resource.kind} by ${field}, only by ${allowed}`;
    found.push(["unselectableField", fact, "Select by a label, or test the field in the filter."]);
  }
  return found;
}
