import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { dropGatedPodFields } from "../shared/pod-spec/gated-fields";
import { checkProfilesAgree } from "../shared/pod-spec/profile-checks";
import { podTemplateWarnings } from "../shared/pod-spec/warnings";
import type { Strategy } from "../strategy";
import { checkPod } from "./pod-checks";
import { prepareNewPod } from "./pod-creation";
import { defaultPod } from "./pod-defaults";
import { checkEphemeralUpdate, takeEphemeralContainers } from "./pod-ephemeral";
import { checkResize, takeResources } from "./pod-resize";
import { checkPodStatus, dropGatedStatusFields, keepServerStatus, podStatusWarnings } from "./pod-status";
import { checkPodUpdate, impliedPullPolicies } from "./pod-update-checks";

export const pod: Strategy = {
  defaults: defaultPod,
  dropGated(draft, old) {
    dropGatedPodFields(draft.at("spec"), old?.at("spec"));
    dropGatedStatusFields(draft, old);
  },
  onCreate: prepareNewPod,
  validate: (object, _, old) => checkPod(object, old),
  validateCreate(object) {
    const spec = object.at("spec");
    if (!spec.at("ephemeralContainers").isEmpty) spec.at("ephemeralContainers").forbidden("cannot be set on create");
    if (spec.at("nodeName").exists && !spec.at("schedulingGates").isEmpty)
      spec.at("nodeName").forbidden("cannot be set until all schedulingGates have been cleared");
    checkProfilesAgree(object.at("metadata.annotations"), spec);
  },
  validateUpdate: checkPodUpdate,
  implied: impliedPullPolicies,
  readsMetadata: "annotations",
  // A stored Pod cannot mend what they are about.
  warnings: (object, old) => (old ? [] : [...nameWarnings(object), ...podTemplateWarnings(object)]),
  onStatusUpdate: keepServerStatus,
  validateStatus: checkPodStatus,
  statusWarnings: podStatusWarnings,
  statusIgnores: ["ownerReferences", "deletionTimestamp"],
  parts: {
    ephemeralcontainers: { take: takeEphemeralContainers, validate: checkEphemeralUpdate },
    resize: { take: takeResources, validate: checkResize },
  },
  fields: {
    "spec.host": (object) => object.at("spec.nodeName").text,
    "spec.hostNetwork": (object) => String(object.at("spec.hostNetwork").isTrue),
  },
  gracePeriod(object, requested) {
    const runs = object.at("spec.nodeName").exists && !["Succeeded", "Failed"].includes(object.at("status.phase").text);
    const seconds = requested ?? object.at("spec.terminationGracePeriodSeconds").number ?? 30;
    return runs ? (seconds < 0 ? 1 : seconds) : 0;
  },
};

function nameWarnings(object: Field): string[] {
  const problems = dnsLabelProblems(object.at("metadata.name").text);
  if (problems.length === 0) return [];
  return [
    `metadata.name: this is used in the Pod's hostname, which can result in surprising behavior; a DNS label is recommended: [${problems.join(" ")}]`,
  ];
}
