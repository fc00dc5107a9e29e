import type { JsonObject } from "@hookrig/manifests";
import { canonicalQuantity } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { roundUpAmounts } from "../shared/field-checks/amounts";
import { isHugePages } from "../shared/field-checks/resource-names";
import { containersOf } from "../shared/pod-spec/containers";
import { defaultPodSpec, dropRetiredAnnotations, roundUpResources } from "../shared/pod-spec/defaults";
import { isCpuOrMemory } from "../shared/pod-spec/resource-checks";
import { totalsOf } from "../shared/pod-spec/resource-totals";
import { containerStatusesOf } from "./pod-status";

/** A Pod has more defaults than its template. */
export function defaultPod(draft: Field): void {
  const spec = draft.ensure("spec");
  for (const container of containersOf(spec)) {
    const limits = container.at("resources.limits");
    if (limits.keys.length > 0) container.ensure("resources.requests").fill(limits.value as JsonObject);
    if (!spec.at("hostNetwork").isTrue) continue;
    for (const port of container.each("ports")) port.fill({ hostPort: port.at("containerPort").number || undefined });
  }
  defaultOwnResources(spec);
  defaultPodSpec(spec);
  spec.fill({ enableServiceLinks: true });
  if ((spec.at("terminationGracePeriodSeconds").number ?? 0) < 0) spec.set("terminationGracePeriodSeconds", 1);
  dropRetiredAnnotations(draft.at("metadata"));
  defaultStatus(draft.at("status"));
}

/** What the Pod leaves unsaid of its own resources follows from its containers', or else from its limits. */
function defaultOwnResources(spec: Field): void {
  const resources = spec.at("resources");
  if (resources.at("limits").isEmpty && resources.at("requests").isEmpty) return;
  const give = (side: string, name: string, amount: string) => resources.ensure(side).fill({ [name]: amount });
  for (const [name, total] of totalsOf(spec, "limits")) {
    if (isHugePages(name) && !resources.at("requests").key(name).exists) give("limits", name, canonicalQuantity(total));
  }
  const limits = resources.at("limits");
  if (limits.isEmpty) return;
  for (const [name, total] of totalsOf(spec, "requests")) {
    if (isCpuOrMemory(name)) give("requests", name, canonicalQuantity(total));
  }
  for (const name of limits.keys) {
    if (isCpuOrMemory(name) || isHugePages(name)) give("requests", name, String(limits.key(name).value));
  }
}

function defaultStatus(status: Field): void {
  // The server keeps only the list, and believes `podIP` where the two disagree.
  const first = status.each("podIPs")[0]?.at("ip").text;
  const address = status.at("podIP").text || first;
  if (address && address !== first) status.set("podIPs", [{ ip: address }]);
  status.fill({ podIP: address || undefined });
  for (const container of containerStatusesOf(status)) {
    roundUpAmounts(container.at("allocatedResources"));
    roundUpResources(container);
  }
}
