import type { Json, JsonObject } from "@hookrig/manifests";
import { edited, type Field } from "../../fields/field";
import { tolerationIdentity } from "../shared/field-checks/taints";
import { innerDiff } from "../shared/inner-diff";
import { invalidInside } from "../shared/inner-form";
import { REQUIRED } from "../shared/pod-spec/affinity-checks";
import { checkAnnotationChanges } from "../shared/pod-spec/annotation-checks";
import { containersOf, nameOf } from "../shared/pod-spec/containers";
import type { Strategy } from "../strategy";

const CHANGEABLE =
  "`spec.containers[*].image`,`spec.initContainers[*].image`,`spec.activeDeadlineSeconds`,`spec.tolerations` (only additions to existing tolerations),`spec.terminationGracePeriodSeconds` (allow it to be set to 1 if it was previously negative)";

export function checkPodUpdate(pod: Field, oldPod: Field): void {
  const [spec, old] = [pod.at("spec"), oldPod.at("spec")];
  checkAnnotationChanges(pod.at("metadata.annotations"), oldPod.at("metadata.annotations"));
  const resized = ["containers", "initContainers"].find((key) => spec.each(key).length !== old.each(key).length);
  if (resized) {
    spec.at(resized).forbidden("pod updates may not add or remove containers");
    return;
  }
  if (!checkDeadline(spec.at("activeDeadlineSeconds"), old.at("activeDeadlineSeconds").number)) return;
  checkTolerationsAreKept(spec.at("tolerations"), old.at("tolerations"));
  const gates = new Set(old.each("schedulingGates").map(nameOf));
  for (const name of spec.each("schedulingGates").map((gate) => gate.at("name"))) {
    if (!gates.has(name.text)) name.forbidden(`only deletion is allowed, but found new scheduling gate '${name.text}'`);
  }
  if (gates.size > 0) checkPlacementNarrows(spec, old);
  const rest = spec.holding(withAllowedChangesUndone(spec, old));
  if (rest.sameAs(old)) return;
  spec.forbidden(`pod updates may not change fields other than ${CHANGEABLE}\n${innerDiff(old, rest, "core.PodSpec")}`);
}

/** The default policy follows from the image, so a container that gives neither may have had any. */
export const impliedPullPolicies: Strategy["implied"] = (_, next, { given }) => {
  const open = containersOf(given.at("spec")).map(
    (one) => !one.at("image").exists && !one.at("imagePullPolicy").exists,
  );
  const policies = containersOf(next.at("spec")).map((one) => one.at("imagePullPolicy").text);
  if (!open.some((isOpen, index) => isOpen && policies[index] === "Always")) return undefined;
  return (draft) => {
    for (const [index, container] of containersOf(draft.at("spec")).entries())
      if (open[index] && policies[index] === "Always") container.set("imagePullPolicy", "Always");
  };
};

function withAllowedChangesUndone(spec: Field, old: Field): Json {
  return edited((spec.value ?? {}) as JsonObject, (draft) => {
    const undo = (holder: Field, before: Field | undefined, key: string) => holder.set(key, before?.at(key).value);
    const oldContainers = containersOf(old);
    for (const [index, container] of containersOf(draft).entries()) undo(container, oldContainers[index], "image");
    for (const key of ["activeDeadlineSeconds", "tolerations", "schedulingGates"]) undo(draft, old, key);
    if (old.at("schedulingGates").isEmpty) return;
    undo(draft, old, "nodeSelector");
    if (undo(draft.ensure("affinity"), old.at("affinity"), "nodeAffinity").isEmpty && !old.at("affinity").exists)
      draft.set("affinity", undefined);
  });
}

/** It may only come nearer. Gives whether the server goes on to the other rules. */
function checkDeadline(deadline: Field, before: number | undefined): boolean {
  const { number: seconds } = deadline;
  if (seconds === undefined) {
    if (before !== undefined) deadline.invalid("must not update from a positive integer to nil value", null);
    return true;
  }
  const faults = deadline.errors.length;
  deadline.between(0, 2147483647);
  if (deadline.errors.length === faults && seconds > (before ?? seconds))
    deadline.invalid("must be less than or equal to previous value");
  return deadline.errors.length === faults;
}

function checkTolerationsAreKept(tolerations: Field, old: Field): void {
  const kept = new Set(tolerations.each().map(tolerationIdentity));
  if (!old.each().every((toleration) => kept.has(tolerationIdentity(toleration))))
    tolerations.forbidden("existing toleration can not be modified except its tolerationSeconds");
}

/** While a Pod waits at a gate, the choice of its Node may be narrowed. */
function checkPlacementNarrows(spec: Field, old: Field): void {
  const [labels, oldLabels] = [spec.at("nodeSelector"), old.at("nodeSelector")];
  if (oldLabels.keys.some((key) => labels.key(key).value !== oldLabels.key(key).value))
    labels.invalid("only additions to spec.nodeSelector are allowed (no mutations or deletions)", labels.value ?? null);

  const path = `affinity.nodeAffinity.${REQUIRED}.nodeSelectorTerms`;
  const [terms, oldTerms] = [spec.each(path), old.each(path)];
  if (oldTerms.length > 0 && oldTerms.length !== terms.length) {
    invalidInside(
      spec.at(path),
      "core.NodeSelectorTerm",
      "no additions/deletions to non-empty NodeSelectorTerms list are allowed",
    );
    return;
  }
  for (const [index, term] of terms.entries()) {
    const oldTerm = oldTerms[index];
    if (oldTerm && !narrows(term, oldTerm))
      invalidInside(term, "core.NodeSelectorTerm", "only additions are allowed (no mutations or deletions)");
  }
}

/** An empty term matches no Node, so anything added to it would widen the choice. */
function narrows(term: Field, old: Field): boolean {
  const lists = ["matchExpressions", "matchFields"];
  if (lists.every((list) => old.at(list).isEmpty)) return lists.every((list) => term.at(list).isEmpty);
  return lists.every((list) => {
    const requirements = term.each(list);
    return old.each(list).every((before, index) => requirements[index]?.sameAs(before));
  });
}
