import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { clone } from "@hookrig/manifests/internal";
import { Field } from "../../fields/field";
import { checkSelector } from "../shared/field-checks/selectors";
import { keepInside } from "../shared/inner-form";
import { dropGatedPodFields } from "../shared/pod-spec/gated-fields";
import {
  checkSelectsTemplate,
  impliedLabels,
  isNewGeneration,
  isWellFormed,
  podNameWarnings,
} from "../shared/workloads";
import type { Strategy } from "../strategy";
import { checkGeneratedSelector, selectOwnPods } from "./job-selector";
import { checkJobSpec, defaultJobTemplate, isIndexed, jobSpecWarnings } from "./job-spec";
import { checkJobStatus } from "./job-status-checks";

/** The Pods of an indexed Job have their index in their host name. */
function checkLastHostname(job: Field): void {
  const [name, { number: completions = 0 }] = [job.at("metadata.name"), job.at("spec.completions")];
  const hostname = `${name.text}-${completions - 1}`;
  if (isIndexed(job.at("spec")) && completions > 0 && dnsLabelProblems(hostname).length > 0)
    name.invalid(`will not able to create pod with invalid DNS label: ${hostname}`);
}

function checkCompletionsChange(spec: Field, old: Field): void {
  const completions = spec.at("completions");
  if (!isIndexed(spec)) spec.immutable(old, "completions");
  else if (completions.isSet && ![old.at("completions"), spec.at("parallelism")].some((one) => one.sameAs(completions)))
    completions.invalid("can only be modified in tandem with spec.parallelism");
}

/** Where its Pods may run, and how they are labelled, can change until a suspended Job first starts. */
function checkTemplateChange(job: Field, old: Field): void {
  const isMovable = old.at("spec.suspend").isTrue && !old.at("status.startTime").exists;
  if (!isMovable || !fixedPartOf(job).sameAs(fixedPartOf(old)))
    keepInside(job, old, "spec.template", "core.PodTemplateSpec");
}

function fixedPartOf(job: Field): Field {
  const template = Field.of(clone(job.value) as JsonObject).at("spec.template");
  const pod = template.at("spec");
  template.at("metadata").set("labels", undefined).set("annotations", undefined);
  for (const key of ["nodeSelector", "tolerations", "schedulingGates"]) pod.set(key, undefined);
  if (pod.at("affinity").set("nodeAffinity", undefined).isEmpty) pod.set("affinity", undefined);
  return template;
}

export const job: Strategy = {
  readsMetadata: "labels",
  defaults(draft) {
    const spec = draft.ensure("spec");
    defaultJobTemplate(spec);
    spec.fillUnset({
      completions: spec.at("parallelism").exists ? undefined : 1,
      parallelism: 1,
      backoffLimit: spec.at("backoffLimitPerIndex").exists ? 2147483647 : 6,
      manualSelector: false,
      completionMode: "NonIndexed",
      suspend: false,
      podReplacementPolicy: spec.at("podFailurePolicy").exists ? "Failed" : "TerminatingOrFailed",
    });
    draft.at("metadata").fill({ labels: spec.at("template.metadata.labels").value });
  },
  dropGated: (draft, old) => dropGatedPodFields(draft.at("spec.template.spec"), old?.at("spec.template.spec")),
  onCreateRequest: (draft, { body }) => selectOwnPods(draft, body),
  // After a request this finds nothing left to add.
  onCreate: (draft) => selectOwnPods(draft),
  implied: (fixture) => (fixture.at("spec.selector").exists ? impliedLabels(fixture) : selectOwnPods),
  validate(object, _, old) {
    const [spec, selector] = [object.at("spec"), object.at("spec.selector")];
    checkGeneratedSelector(object, old);
    checkJobSpec(spec, old?.at("spec"));
    selector.required();
    checkSelector(selector);
    if (isWellFormed(selector)) checkSelectsTemplate(spec);
    checkLastHostname(object);
  },
  validateUpdate(object, old) {
    const [spec, before] = [object.at("spec"), old.at("spec")];
    checkCompletionsChange(spec, before);
    keepInside(spec, before, "selector", "meta.v1.LabelSelector");
    checkTemplateChange(object, old);
    spec.immutable(before, "completionMode");
    keepInside(spec, before, "podFailurePolicy", "batch.PodFailurePolicy");
    spec.immutable(before, "backoffLimitPerIndex", "managedBy");
    keepInside(spec, before, "successPolicy", "batch.SuccessPolicy");
  },
  validateStatus: checkJobStatus,
  warnings: (object, old) =>
    isNewGeneration(object, old)
      ? [...(old ? [] : podNameWarnings(object)), ...jobSpecWarnings(object.at("spec"))]
      : [],
  fields: { "status.successful": (object) => String(object.at("status.succeeded").number ?? 0) },
  orphansByDefault: true,
  orphanWarning:
    "child pods are preserved by default when jobs are deleted; set propagationPolicy=Background to remove them or set propagationPolicy=Orphan to suppress this warning",
};
