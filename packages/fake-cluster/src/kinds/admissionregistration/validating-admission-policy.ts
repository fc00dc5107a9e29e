import { type Strategy, USER_METADATA } from "../strategy";
import { defaultMatching } from "./matching";

export const admissionPolicy: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => defaultMatching(draft.ensure("spec").fill({ failurePolicy: "Fail" }).at("matchConstraints")),
  validate(object) {
    object.at("spec.matchConstraints").required();
    const lists = [object.at("spec.validations"), object.at("spec.auditAnnotations")];
    if (lists.every(({ isEmpty }) => isEmpty))
      for (const list of lists) list.missing("validations or auditAnnotations must contain at least one item");
  },
  statusIgnores: USER_METADATA,
};
