import type { Field } from "../../fields/field";
import { checkNonNegative, checkPart, checkShare } from "./field-checks/basic";
import { checkSelector, selects } from "./field-checks/selectors";
import { checkPodTemplate } from "./pod-spec/checks";
import { defaultPodSpec } from "./pod-spec/defaults";

// What the kinds that keep Pods running have in common.

export function specWithTemplate(draft: Field): Field {
  defaultPodSpec(draft.ensure("spec.template.spec"));
  return draft.at("spec");
}

export function checkTemplate(spec: Field): void {
  checkNonNegative(spec, "replicas", "minReadySeconds", "revisionHistoryLimit");
  checkPodTemplate(
    spec.at("template"),
    spec.each("volumeClaimTemplates").map((claim) => claim.at("metadata.name").text),
  );
  spec.at("template.spec.restartPolicy").oneOf("Always");
  const deadline = spec.at("template.spec.activeDeadlineSeconds");
  if (deadline.exists) deadline.forbidden("activeDeadlineSeconds is not supported in the template of this kind");
}

export function checkWorkload(spec: Field, noun: string): void {
  const [selector, labels] = [spec.at("selector"), spec.at("template.metadata.labels")];
  if ((noun === "daemonset" ? selector.exists : selector.required()) && selector.isEmpty)
    selector.invalid(`empty selector is invalid for ${noun}`);
  const faults = spec.errors.length;
  checkSelector(selector);
  if (spec.errors.length > faults && noun !== "daemonset") {
    selector.invalid(noun === "deployment" ? "invalid label selector" : "");
    return;
  }
  if (spec.errors.length === faults && !selects(selector, labels))
    labels.invalid("`selector` does not match template `labels`", labels.value ?? null);
  checkTemplate(spec);
}

export function checkRollout(strategy: Field, otherType: string): void {
  const [type, rolling] = [strategy.at("type"), strategy.at("rollingUpdate")];
  if (type.text !== otherType) type.as(strategy.path).oneOf(otherType, "RollingUpdate");
  checkPart(rolling.at("maxUnavailable"));
  checkShare(rolling.at("maxSurge"));
}

export const isZero = ({ value }: Field) => value === 0 || value === "0%";

export function checkCounts(object: Field): void {
  const status = object.at("status");
  checkNonNegative(status, ...status.keys);
  const count = (key: string) => status.at(key).number ?? 0;
  for (const key of ["updatedReplicas", "fullyLabeledReplicas", "readyReplicas", "availableReplicas"]) {
    if (count(key) > count("replicas")) status.at(key).invalid("cannot be greater than status.replicas");
  }
  if (count("availableReplicas") > count("readyReplicas"))
    status.at("availableReplicas").invalid("cannot be greater than readyReplicas");
}

export const keepSelector = (object: Field, old: Field) => object.immutable(old, "spec.selector");

/** The template of a real workload has the labels that its selector asks for. */
export function impliedLabels(fixture: Field): ((draft: Field) => void) | undefined {
  const labels = fixture.at("spec.template.metadata.labels");
  const wanted = fixture.at("spec.selector.matchLabels");
  const lacking = wanted.keys.filter((key) => labels.key(key).value === undefined);
  if (lacking.length === 0) return undefined;
  const implied = Object.fromEntries(lacking.map((key) => [key, wanted.key(key).value]));
  return (draft) => void draft.ensure("spec.template.metadata.labels").fill(implied);
}
