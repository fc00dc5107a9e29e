import type { Strategy } from "../strategy";
import { defaultMatching } from "./matching";

export const admissionPolicyBinding: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => defaultMatching(draft.at("spec.matchResources")),
  validate(object) {
    object.at("spec.policyName").required();
    object.at("spec.validationActions").required("at least one validation action is required");
  },
};
