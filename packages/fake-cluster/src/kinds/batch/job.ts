import type { Field } from "../../fields/field";
import { checkSelector, selects } from "../shared/field-checks/selectors";
import { defaultPodSpec } from "../shared/pod-spec/defaults";
import { impliedLabels } from "../shared/workloads";
import type { Strategy } from "../strategy";
import { checkJobSpec } from "./job-spec-checks";
import { checkJobStatus } from "./job-status-checks";

function labelAsTemplate(draft: Field): void {
  draft.at("metadata").fill({ labels: draft.at("spec.template.metadata.labels").value });
}

function generateSelector(draft: Field): void {
  if (draft.at("spec.manualSelector").isTrue) return;
  const [name, uid] = [draft.at("metadata.name").text, draft.at("metadata.uid").text];
  const labels = draft.ensure("spec.template.metadata.labels");
  const sharesLabels = labels.sameAs(draft.at("metadata.labels"));
  for (const prefix of ["batch.kubernetes.io/", ""])
    labels.fill({ [`${prefix}controller-uid`]: uid, [`${prefix}job-name`]: name });
  draft.ensure("spec.selector.matchLabels").fill({ "batch.kubernetes.io/controller-uid": uid });
  if (sharesLabels) draft.at("metadata").set("labels", labels.value);
}

export const job: Strategy = {
  defaults(draft) {
    defaultPodSpec(draft.ensure("spec.template.spec"));
    const spec = draft.at("spec");
    spec.fill({
      completions: spec.at("parallelism").exists ? undefined : 1,
      parallelism: 1,
      backoffLimit: spec.at("backoffLimitPerIndex").exists ? 2147483647 : 6,
      manualSelector: false,
      completionMode: "NonIndexed",
      suspend: false,
      podReplacementPolicy: spec.at("podFailurePolicy").exists ? "Failed" : "TerminatingOrFailed",
    });
    labelAsTemplate(draft);
  },
  onCreate: generateSelector,
  implied: (fixture) => (fixture.at("spec.selector").exists ? impliedLabels(fixture) : generateSelector),
  validate(object) {
    const [selector, labels] = [object.at("spec.selector"), object.at("spec.template.metadata.labels")];
    checkJobSpec(object.at("spec"));
    selector.required();
    checkSelector(selector);
    if (!selects(selector, labels)) labels.invalid("`selector` does not match template `labels`", labels.value ?? null);
  },
  validateCreate(object) {
    const selector = object.at("spec.selector");
    const generated = /^(batch\.kubernetes\.io\/)?(controller-uid|job-name)$/;
    if (object.at("spec.manualSelector").isTrue || selector.at("matchLabels").keys.every((key) => generated.test(key)))
      return;
    selector.invalid("`selector` not auto-generated");
  },
  validateUpdate(object, old) {
    object.immutable(
      old,
      "spec.selector",
      "spec.completionMode",
      "spec.podFailurePolicy",
      "spec.backoffLimitPerIndex",
      "spec.managedBy",
      "spec.successPolicy",
    );
    const completions = object.at("spec.completions");
    if (object.at("spec.completionMode").text !== "Indexed") object.immutable(old, "spec.completions");
    else if (!completions.sameAs(old.at("spec.completions")) && !completions.sameAs(object.at("spec.parallelism"))) {
      completions.invalid("can only be modified in tandem with spec.parallelism");
    }
    // Where its Pods may run can change until a suspended Job first starts.
    const movable = old.at("spec.suspend").isTrue && !old.at("status.startTime").exists;
    const [template, before] = [object.at("spec.template"), old.at("spec.template")];
    const keys = [...template.at("spec").keys, ...before.at("spec").keys];
    const fixed = keys.filter((key) => !["nodeSelector", "affinity", "tolerations", "schedulingGates"].includes(key));
    if (!movable || fixed.some((key) => !template.at(`spec.${key}`).sameAs(before.at(`spec.${key}`))))
      object.immutable(old, "spec.template");
  },
  validateStatus: checkJobStatus,
  fields: { "status.successful": (object) => String(object.at("status.succeeded").number ?? 0) },
  orphansByDefault: true,
  orphanWarning:
    "child pods are preserved by default when jobs are deleted; set propagationPolicy=Background to remove them or set propagationPolicy=Orphan to suppress this warning",
};
