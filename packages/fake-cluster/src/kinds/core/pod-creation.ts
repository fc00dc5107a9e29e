import { deepEqual } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import type { ClusterView } from "../cluster-view";
import { setCondition } from "../shared/conditions";
import { podTermsOf } from "../shared/pod-spec/affinity-checks";
import { allContainersOf, isWindows, nameOf } from "../shared/pod-spec/containers";
import { APP_ARMOR_PREFIX, appArmorFieldFor } from "../shared/pod-spec/profile-checks";
import { appArmorWarning } from "../shared/pod-spec/warnings";
import { qosClassOf } from "./pod-qos";

export function prepareNewPod(draft: Field, cluster: ClusterView, warn?: (text: string) => void): void {
  const spec = draft.at("spec");
  draft.set("status", { phase: "Pending", qosClass: qosClassOf(spec) });
  if (!spec.at("schedulingGates").isEmpty) {
    const why = { reason: "SchedulingGated", message: "Scheduling is blocked due to non-empty scheduling gates" };
    setCondition(draft, cluster, { type: "PodScheduled", status: "False", lastProbeTime: null, ...why });
  }
  for (const term of [...podTermsOf(spec), ...spec.each("topologySpreadConstraints")])
    mergeLabelKeys(term, draft.at("metadata.labels"));
  if (!isWindows(spec)) adoptAppArmorAnnotations(spec, draft.at("metadata.annotations"), warn);
}

/** Narrows a selector to the Pods that share the Pod's value of some labels, or that do not. */
function mergeLabelKeys(term: Field, labels: Field): void {
  const added = Object.entries({ matchLabelKeys: "In", mismatchLabelKeys: "NotIn" }).flatMap(([list, operator]) =>
    term
      .each(list)
      .filter(({ text }) => labels.key(text).isSet)
      .map(({ text }) => ({ key: text, operator, values: [labels.key(text).text] })),
  );
  if (added.length === 0) return;
  const selector = term.at("labelSelector");
  selector.set("matchExpressions", [...selector.each("matchExpressions").map(({ value }) => value ?? null), ...added]);
}

function adoptAppArmorAnnotations(spec: Field, annotations: Field, warn?: (text: string) => void): void {
  for (const container of allContainersOf(spec)) {
    const annotation = annotations.key(APP_ARMOR_PREFIX + nameOf(container));
    if (!annotation.isSet || container.at("securityContext.appArmorProfile").exists) continue;
    const profile = appArmorFieldFor(annotation.text);
    if (profile && deepEqual(profile, spec.at("securityContext.appArmorProfile").value)) continue;
    if (profile) container.ensure("securityContext").set("appArmorProfile", profile);
    warn?.(appArmorWarning(annotation));
  }
}
