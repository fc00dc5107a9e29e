import { defaultPodSpec } from "../shared/pod-spec/defaults";
import { checkCounts, checkTemplate } from "../shared/workloads";
import type { Strategy } from "../strategy";

export const replicationController: Strategy = {
  defaults(draft) {
    const labels = draft.at("spec.template.metadata.labels").value;
    defaultPodSpec(draft.at("spec.template.spec"));
    draft.ensure("spec").fill({ replicas: 1, selector: labels });
    draft.at("metadata").fill({ labels });
  },
  validate(object) {
    const [selector, labels] = [object.at("spec.selector"), object.at("spec.template.metadata.labels")];
    selector.required();
    if (!selector.keys.every((key) => selector.key(key).value === labels.key(key).value))
      labels.invalid("`selector` does not match template `labels`");
    if (object.at("spec.template").required()) checkTemplate(object.at("spec"));
  },
  validateStatus: checkCounts,
  fields: { "status.replicas": (object) => String(object.at("status.replicas").number ?? 0) },
  orphansByDefault: true,
};
