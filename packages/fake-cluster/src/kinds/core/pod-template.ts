import { checkPodTemplate } from "../shared/pod-spec/checks";
import { defaultPodSpec } from "../shared/pod-spec/defaults";
import type { Strategy } from "../strategy";

export const podTemplate: Strategy = {
  defaults: (draft) => defaultPodSpec(draft.ensure("template.spec")),
  validate: (object) => checkPodTemplate(object.at("template")),
};
