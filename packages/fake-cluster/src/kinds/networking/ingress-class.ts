import { domainPathProblems, requireAll } from "../shared/field-checks/basic";
import type { Strategy } from "../strategy";

export const ingressClass: Strategy = {
  defaults: (draft) => void draft.at("spec.parameters").fill({ scope: "Cluster" }),
  validate(object) {
    if (object.at("spec.controller").required()) object.at("spec.controller").follows(domainPathProblems);
    requireAll(object.at("spec.parameters"), "kind", "name");
  },
  validateUpdate: (object, old) => object.immutable(old, "spec.controller"),
};
