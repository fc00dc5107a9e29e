import type { Resource } from "@hookrig/fake-cluster/internal";
import type { KubernetesBinding } from "../hook/plan";
import type { World } from "../world";
import { select } from "./selection";

/** Notes the Namespaces that a binding would list in a real cluster, but that a lenient one never made. */
export function noteImpliedNamespaces(binding: KubernetesBinding, resource: Resource, { store, mode }: World): void {
  if (resource.group !== "" || resource.kind !== "Namespace") return;
  const selection = select(binding, resource, store, undefined);
  for (const name of store.impliedNamespaces()) {
    const metadata = { name, labels: { "kubernetes.io/metadata.name": name } };
    if (selection.copies({ apiVersion: "v1", kind: "Namespace", metadata, status: { phase: "Active" } }) === 0)
      continue;
    mode.note("impliedNamespace", `binding "${binding.name}" would also list the Namespace ${name}`);
  }
}
