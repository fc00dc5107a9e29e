import { dropFeature } from "../shared/gates";
import type { Strategy } from "../strategy";

export const lease: Strategy = {
  takesPlainFinalizers: true,
  dropGated(draft, old) {
    for (const path of ["spec.strategy", "spec.preferredHolder"]) dropFeature(draft, old, path);
  },
  validate(object) {
    object.at("spec.leaseDurationSeconds").positive();
    object.at("spec.leaseTransitions").atLeast(0);
  },
};
