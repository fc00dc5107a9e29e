import type { Field } from "../../fields/field";
import { checkSelector } from "../shared/field-checks/selectors";
import { invalidInside, keepInside } from "../shared/inner-form";
import { checkPodTemplate } from "../shared/pod-spec/checks";
import { defaultPodTemplate } from "../shared/pod-spec/defaults";
import { dropGatedPodFields } from "../shared/pod-spec/gated-fields";
import { podTemplateWarnings } from "../shared/pod-spec/warnings";
import { checkSelectsTemplate, isNewGeneration, isWellFormed, podNameWarnings } from "../shared/workloads";

// The selector and the Pod template, which each kind of this group but ControllerRevision has.

export function specWithTemplate(draft: Field): Field {
  defaultPodTemplate(draft.ensure("spec.template"));
  return draft.at("spec");
}

export function dropGatedInTemplate(draft: Field, old: Field | undefined): void {
  dropGatedPodFields(draft.at("spec.template.spec"), old?.at("spec.template.spec"));
}

export function checkNotEmpty(selector: Field, noun: string): void {
  if (selector.exists && selector.at("matchLabels").isEmpty && selector.at("matchExpressions").isEmpty)
    invalidInside(selector, "meta.v1.LabelSelector", `empty selector is invalid for ${noun}`);
}

export function checkRunsForever(spec: Field, kind: string): void {
  spec.at("template.spec.restartPolicy").oneOf("Always");
  const deadline = spec.at("template.spec.activeDeadlineSeconds");
  if (deadline.exists) deadline.forbidden(`activeDeadlineSeconds in ${kind} is not Supported`);
}

/** For a ReplicaSet and a Deployment, each of which the server calls by the other's name once. */
export function checkReplicatedPods(spec: Field, old: Field | undefined): void {
  const selector = spec.at("selector");
  selector.required();
  checkSelector(selector);
  checkNotEmpty(selector, "deployment");
  if (!isWellFormed(selector)) {
    invalidInside(selector, "meta.v1.LabelSelector", "invalid label selector");
    return;
  }
  checkSelectsTemplate(spec);
  checkPodTemplate(spec.at("template"), old?.at("spec.template"));
  checkRunsForever(spec, "ReplicaSet");
}

export const keepSelector = (object: Field, old: Field) =>
  keepInside(object, old, "spec.selector", "meta.v1.LabelSelector");

export function replicatedPodWarnings(object: Field, old: Field | undefined): string[] {
  if (!isNewGeneration(object, old)) return [];
  return [...(old ? [] : podNameWarnings(object)), ...podTemplateWarnings(object.at("spec.template"))];
}
