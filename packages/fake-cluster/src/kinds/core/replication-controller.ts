import { notFound } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { checkPodTemplate } from "../shared/pod-spec/checks";
import { defaultPodTemplate } from "../shared/pod-spec/defaults";
import { dropGatedPodFields } from "../shared/pod-spec/gated-fields";
import { podTemplateWarnings } from "../shared/pod-spec/warnings";
import { checkCounts, impliedLabelsOf, isNewGeneration, podNameWarnings } from "../shared/workloads";
import type { Strategy } from "../strategy";

export const replicationController: Strategy = {
  defaults(draft) {
    const labels = draft.at("spec.template.metadata.labels").value;
    defaultPodTemplate(draft.at("spec.template"));
    draft.ensure("spec").fill({ replicas: 1, selector: labels });
    draft.at("metadata").fill({ labels });
  },
  dropGated: (draft, old) => dropGatedPodFields(draft.at("spec.template.spec"), old?.at("spec.template.spec")),
  validate(object, _, old) {
    const [selector, template] = [object.at("spec.selector"), object.at("spec.template")];
    object.at("spec.minReadySeconds").atLeast(0);
    if (selector.isEmpty) selector.missing();
    object.at("spec.replicas").atLeast(0);
    if (!template.required()) return;
    const labels = template.at("metadata.labels");
    if (!selector.keys.every((key) => selector.key(key).value === labels.key(key).value))
      labels.invalid("`selector` does not match template `labels`", labels.value ?? null);
    checkPodTemplate(template, old?.at("spec.template"));
    template.at("spec.restartPolicy").oneOf("Always");
    const deadline = template.at("spec.activeDeadlineSeconds");
    if (deadline.exists) deadline.forbidden("activeDeadlineSeconds in ReplicationController is not Supported");
  },
  implied(fixture, next) {
    if (!next.at("spec.template").exists) return undefined;
    const addLabels = impliedLabelsOf(fixture, fixture.at("spec.selector"));
    if (fixture.at("spec.template").exists) return addLabels;
    // An empty template has the faults that a missing one hides.
    return (draft) => {
      draft.ensure("spec.template");
      addLabels?.(draft);
    };
  },
  validateUpdate: checkUnconvertedFields,
  validateStatus: checkCounts,
  warnings(object, old) {
    if (!old) return [...podNameWarnings(object), ...podTemplateWarnings(object.at("spec.template"))];
    // The server remarks on the template that is being replaced.
    return isNewGeneration(object, old) ? podTemplateWarnings(old.at("spec.template")) : [];
  },
  fields: { "status.replicas": (object) => String(object.at("status.replicas").number ?? 0) },
  orphansByDefault: true,
};

/** Annotations name what was lost when a ReplicaSet was turned into this object. */
function checkUnconvertedFields(object: Field, old: Field): void {
  const [annotations, selector] = [old.at("metadata.annotations"), object.at("spec.selector")];
  for (const key of annotations.keys) {
    const [, lost] = /^non-convertible\.kubernetes\.io[^/]*\/([^/]*)$/.exec(key) ?? [];
    if (lost === undefined) continue;
    if (!lost.includes("selector")) {
      const error = notFound(lost, annotations.key(key).text);
      object.report({ ...error, message: `${error.message}: unknown non-convertible field` });
    } else if (!selector.sameAs(old.at("spec.selector"))) selector.invalid("cannot update non-convertible selector");
  }
}
