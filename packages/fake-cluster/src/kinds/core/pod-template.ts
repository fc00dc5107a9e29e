import { checkPodTemplate } from "../shared/pod-spec/checks";
import { defaultPodTemplate } from "../shared/pod-spec/defaults";
import { dropGatedPodFields } from "../shared/pod-spec/gated-fields";
import { podTemplateWarnings } from "../shared/pod-spec/warnings";
import { isNewGeneration } from "../shared/workloads";
import type { Strategy } from "../strategy";

export const podTemplate: Strategy = {
  defaults: (draft) => defaultPodTemplate(draft.ensure("template")),
  dropGated: (draft, old) => dropGatedPodFields(draft.at("template.spec"), old?.at("template.spec")),
  validate: (object, _, old) => checkPodTemplate(object.at("template"), old?.at("template")),
  warnings: (object, old) => (isNewGeneration(object, old) ? podTemplateWarnings(object.at("template")) : []),
};
