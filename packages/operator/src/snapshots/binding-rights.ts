import type { Resource } from "@hookrig/fake-cluster/internal";
import { toError } from "@hookrig/manifests/internal";
import type { KubernetesBinding } from "../hook/plan";
import type { ModuleState } from "../module/state";
import { ROLE_CURE } from "../roles/cure";
import { RunError } from "../run-error";

const EVERY = [""];

/** The rights for all that a binding watches from its start. One that selects namespaces by label watches those. */
export function demandRights(binding: KubernetesBinding, resource: Resource | undefined, module: ModuleState): void {
  const { store, application, account } = module;
  const { labelSelector, nameSelector } = binding.config.namespaceSelector ?? {};
  if (labelSelector && !application) {
    if (resource) account.needs.watchEverywhere(resource);
    demandWatch(binding, store.resolve("v1", "Namespace"), "", "", module);
  } else if (resource) {
    const listed = application ? [application.namespace] : nameSelector?.matchNames;
    for (const namespace of listed?.length ? listed : EVERY) demandRightsIn(namespace, binding, resource, module);
  }
}

/** The operator watches once for each name, so a role with `resourceNames` will do. */
export function demandRightsIn(
  namespace: string,
  binding: KubernetesBinding,
  resource: Resource,
  module: ModuleState,
): void {
  const { nameSelector, fieldSelector } = binding.config;
  const byField = fieldSelector?.matchExpressions.find(
    ({ field, operator }) => field === "metadata.name" && operator !== "!=" && operator !== "NotEquals",
  );
  for (const name of nameSelector?.matchNames.length ? nameSelector.matchNames : EVERY)
    demandWatch(binding, resource, namespace, name || (byField?.value ?? ""), module);
}

function demandWatch(
  binding: KubernetesBinding,
  resource: Resource,
  namespace: string,
  name: string,
  { store }: ModuleState,
): void {
  try {
    store.authorizeRead("list", resource, { namespace, name });
    store.authorizeRead("watch", resource, { namespace, name });
  } catch (cause) {
    const message = `binding "${binding.name}": ${toError(cause).message}\nA binding needs list and watch. ${ROLE_CURE}`;
    throw new RunError("snapshots", message, { cause });
  }
}
