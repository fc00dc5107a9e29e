import type { KubeObject } from "@hookrig/core";
import type { Backdoor, Resource } from "@hookrig/fake-cluster/internal";
import { labelMatcher } from "@hookrig/kube-client/internal";
import type { KubernetesBinding } from "../hook/plan";
import type { Cautions } from "../mode/cautions";

/** Which objects of its kind a binding sees. */
export interface Selection {
  /** 0 if the object is not selected. The operator watches once for each listed name, so a repeated name repeats it. */
  copies(object: KubeObject): number;
  /** Present if namespaces are selected by label, which `copies` then leaves out of account. */
  admitsNamespace?(labels: Record<string, string> | undefined): boolean;
}

export function select(
  { config }: KubernetesBinding,
  resource: Resource,
  store: Backdoor,
  confinedTo: string | undefined,
): Selection {
  const namespaceSelector = resource.namespaced && confinedTo === undefined ? config.namespaceSelector : undefined;
  const byLabel = namespaceSelector?.labelSelector;
  const listed = byLabel ? undefined : namespaceSelector?.nameSelector?.matchNames;
  const names = counter(config.nameSelector?.matchNames);
  const namespaces = counter(confinedTo === undefined ? listed : [confinedTo]);
  const hasLabels = config.labelSelector && labelMatcher(config.labelSelector);
  const fields = config.fieldSelector?.matchExpressions ?? [];
  return {
    admitsNamespace: byLabel && labelMatcher(byLabel),
    copies(object) {
      const { name, namespace = "", labels } = object.metadata;
      const copies = names(name) * namespaces(namespace);
      if (copies === 0 || (hasLabels && !hasLabels(labels))) return 0;
      for (const { field, operator, value } of fields) {
        const negated = operator === "!=" || operator === "NotEquals";
        if ((store.fieldValue(resource, object, field) === value) === negated) return 0;
      }
      return copies;
    },
  };
}

function counter(listed: string[] = []): (name: string) => number {
  if (listed.length === 0) return () => 1;
  const counts = new Map<string, number>();
  for (const name of listed) counts.set(name, (counts.get(name) ?? 0) + 1);
  const ofAll = counts.get("") ?? 0;
  counts.delete("");
  return (name) => (counts.get(name) ?? 0) + ofAll;
}

/** The operator takes an empty name for no condition at all. */
export function warnOfEmptyNames({ name, config }: KubernetesBinding, cautions: Cautions): void {
  const { nameSelector, namespaceSelector } = config;
  const warn = (selected: string) =>
    cautions.warn(`binding "${name}": an empty name in matchNames selects every ${selected}. Is a variable unset?`);
  if (nameSelector?.matchNames.includes("")) warn("name");
  if (!namespaceSelector?.labelSelector && namespaceSelector?.nameSelector?.matchNames.includes("")) warn("namespace");
}
