import type { Resource } from "@hookrig/fake-cluster/internal";
import type { KubernetesBinding } from "../hook/plan";
import type { ModuleState } from "../module/state";
import { select } from "./selection";

/** Notes the Namespaces that a binding would list in a real cluster, but that a lenient one never made. */
export function noteImpliedNamespaces(
  binding: KubernetesBinding,
  resource: Resource,
  { store, mode }: ModuleState,
): void {
  if (resource.group !== "" || resource.kind !== "Namespace") return;
  const selection = select(binding, resource, store, undefined);
  for (const namespace of store.impliedNamespaces()) {
    if (selection.copies(namespace) === 0) continue;
    mode.note("impliedNamespace", `binding "${binding.name}" would also list the Namespace ${namespace.metadata.name}`);
  }
}
