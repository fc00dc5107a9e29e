import { checkNonNegative, checkPart, requireAll } from "../shared/field-checks/basic";
import { checkSelector } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";

export const podDisruptionBudget: Strategy = {
  takesPlainFinalizers: true,
  validate(object) {
    const spec = object.at("spec");
    const shares = [spec.at("minAvailable"), spec.at("maxUnavailable")];
    if (shares.every((share) => share.exists)) spec.invalid("minAvailable and maxUnavailable cannot be both set");
    for (const share of shares) checkPart(share);
    checkSelector(spec.at("selector"));
    spec.at("unhealthyPodEvictionPolicy").oneOf("AlwaysAllow", "IfHealthyBudget");
  },
  validateStatus(object) {
    for (const condition of object.each("status.conditions")) {
      condition.at("status").mustBeOneOf("False", "True", "Unknown");
      requireAll(condition, "lastTransitionTime", "reason");
    }
    checkNonNegative(object.at("status"), "disruptionsAllowed", "currentHealthy", "desiredHealthy", "expectedPods");
  },
};
