import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkNonNegative, fails } from "./field-checks/basic";
import { checkSelector, selects } from "./field-checks/selectors";

// What the kinds that keep Pods running have in common.

/** Whether a selector can be tried on labels. An absent one can, and selects nothing. */
export const isWellFormed = (selector: Field) => !fails(selector, checkSelector);

export function checkSelectsTemplate(spec: Field): void {
  const labels = spec.at("template.metadata.labels");
  if (!selects(spec.at("selector"), labels))
    labels.invalid("`selector` does not match template `labels`", labels.value ?? null);
}

/** The status of a ReplicaSet or a ReplicationController. */
export function checkCounts(object: Field): void {
  const status = object.at("status");
  const parts = ["fullyLabeledReplicas", "readyReplicas", "availableReplicas"];
  checkNonNegative(status, "replicas", ...parts, "observedGeneration", "terminatingReplicas");
  checkPartsOfReplicas(status, parts);
}

export function checkPartsOfReplicas(status: Field, parts: string[], readyName = "readyReplicas"): void {
  const count = (key: string) => status.at(key).number ?? 0;
  for (const key of parts)
    if (count(key) > count("replicas")) status.at(key).invalid("cannot be greater than status.replicas", count(key));
  if (count("availableReplicas") > count("readyReplicas"))
    status.at("availableReplicas").invalid(`cannot be greater than ${readyName}`, count("availableReplicas"));
}

/** The template of a real workload has the labels that its selector asks for. */
export function impliedLabels(fixture: Field): ((draft: Field) => void) | undefined {
  return impliedLabelsOf(fixture, fixture.at("spec.selector.matchLabels"));
}

export function impliedLabelsOf(fixture: Field, wanted: Field): ((draft: Field) => void) | undefined {
  const labels = fixture.at("spec.template.metadata.labels");
  const lacking = wanted.keys.filter((key) => labels.key(key).value === undefined);
  if (lacking.length === 0) return undefined;
  const implied = Object.fromEntries(lacking.map((key) => [key, wanted.key(key).value]));
  return (draft) => void draft.ensure("spec.template.metadata.labels").fill(implied);
}

export function podNameWarnings(object: Field): string[] {
  const problems = dnsLabelProblems(object.at("metadata.name").text);
  if (problems.length === 0) return [];
  return [
    `metadata.name: this is used in Pod names and hostnames, which can result in surprising behavior; a DNS label is recommended: [${problems.join(" ")}]`,
  ];
}

export const isNewGeneration = (object: Field, old: Field | undefined) =>
  !old || !object.at("metadata.generation").sameAs(old.at("metadata.generation"));
