import type { JsonObject } from "@hookrig/manifests";
import { edited, Field } from "../../fields/field";
import { containersOf } from "../shared/pod-spec/defaults";

/** A spec without what an update may change. */
function fixedPart(spec: Field, isGated: boolean): Field {
  return Field.of(
    edited((spec.value ?? {}) as JsonObject, (draft) => {
      for (const container of containersOf(draft)) container.set("image", undefined);
      for (const key of ["activeDeadlineSeconds", "tolerations", "schedulingGates"]) draft.set(key, undefined);
      if (isGated) draft.set("nodeSelector", undefined).at("affinity").set("nodeAffinity", undefined);
    }),
  );
}

export function checkPodUpdate(spec: Field, old: Field): void {
  if (spec.each("containers").length !== old.each("containers").length) {
    spec.at("containers").forbidden("pod updates may not add or remove containers");
    return;
  }
  const [deadline, before] = [spec.at("activeDeadlineSeconds"), old.at("activeDeadlineSeconds").number];
  if (before !== undefined && (deadline.number ?? before + 1) > before) {
    deadline.invalid(
      deadline.exists
        ? "must be less than or equal to previous value"
        : "must not update from a positive integer to nil value",
      deadline.value ?? null,
    );
  }
  const likeness = (toleration: Field) =>
    ["key", "operator", "value", "effect"].map((key) => toleration.at(key).text).join(" ");
  const tolerations = new Set(spec.each("tolerations").map(likeness));
  if (!old.each("tolerations").every((toleration) => tolerations.has(likeness(toleration)))) {
    spec.at("tolerations").forbidden("existing toleration can not be modified except its tolerationSeconds");
  }
  const gates = new Set(old.each("schedulingGates").map((gate) => gate.at("name").text));
  for (const name of spec.each("schedulingGates").map((gate) => gate.at("name"))) {
    if (!gates.has(name.text)) name.forbidden(`only deletion is allowed, but found new scheduling gate '${name.text}'`);
  }
  if (fixedPart(spec, gates.size > 0).sameAs(fixedPart(old, gates.size > 0))) return;
  spec.forbidden(
    "pod updates may not change fields other than `spec.containers[*].image`,`spec.initContainers[*].image`,`spec.activeDeadlineSeconds`,`spec.tolerations` (only additions to existing tolerations),`spec.terminationGracePeriodSeconds` (allow it to be set to 1 if it was previously negative)",
  );
}
