import type { Strategy } from "../strategy";

export const lease: Strategy = {
  takesPlainFinalizers: true,
  validate(object) {
    object.at("spec.leaseDurationSeconds").positive();
    object.at("spec.leaseTransitions").atLeast(0);
  },
};
