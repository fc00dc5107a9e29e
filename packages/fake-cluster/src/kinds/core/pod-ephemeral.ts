import { quote } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { innerDiff } from "../shared/inner-diff";
import { isMirror, WHOLE_POD } from "../shared/pod-spec/annotation-checks";
import { nameOf } from "../shared/pod-spec/containers";
import { checkPod, isSelfCheck } from "./pod-checks";

// The subresource `ephemeralcontainers`.

export function takeEphemeralContainers(draft: Field, written: Field): void {
  draft.ensure("spec").set("ephemeralContainers", written.at("spec.ephemeralContainers").value);
}

export function checkEphemeralUpdate(pod: Field, old: Field): void {
  if (isMirror(old.at("metadata.annotations")) && !isSelfCheck(pod, old)) {
    pod.as(WHOLE_POD).forbidden("static pods do not support ephemeral containers");
    return;
  }
  checkPod(pod, old);
  const containers = pod.at("spec.ephemeralContainers");
  const byName = new Map(containers.each().map((container) => [nameOf(container), container]));
  for (const before of old.each("spec.ephemeralContainers")) {
    const container = byName.get(nameOf(before));
    if (container?.sameAs(before)) continue;
    const change = container ? `changed\n${innerDiff(before, container, "core.EphemeralContainer")}` : "removed\n";
    containers.forbidden(`existing ephemeral containers ${quote(nameOf(before))} may not be ${change}`);
  }
}
