import type { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { checkConditions } from "../shared/field-checks/conditions";
import { checkSelector } from "../shared/field-checks/selectors";
import { checkAtMostAll, checkShare } from "../shared/field-checks/shares";
import { invalidInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";

/** With this key policy/v1beta1 told an empty selector from none. It stays only where it alone selects nothing. */
const MARKER = "pdb.kubernetes.io/deprecated-v1beta1-empty-selector-match";

function dropMarker(selector: Field): void {
  const expressions = selector.each("matchExpressions");
  const others = expressions.filter((expression) => expression.at("key").text !== MARKER);
  const [first] = expressions;
  const selectsNothing =
    expressions.length === 1 &&
    first?.at("operator").text === "Exists" &&
    first.at("values").isEmpty &&
    selector.at("matchLabels").isEmpty;
  if (others.length < expressions.length && !selectsNothing)
    selector.set("matchExpressions", others.length > 0 ? others.map(({ value }) => value ?? null) : undefined);
}

export const podDisruptionBudget: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => dropMarker(draft.at("spec.selector")),
  validate(object) {
    const spec = object.at("spec");
    const shares = [spec.at("minAvailable"), spec.at("maxUnavailable")];
    if (shares.every((share) => share.isSet))
      invalidInside(spec, "policy.PodDisruptionBudgetSpec", "minAvailable and maxUnavailable cannot be both set");
    for (const share of shares) {
      checkShare(share);
      checkAtMostAll(share);
    }
    checkSelector(spec.at("selector"));
    const policy = spec.at("unhealthyPodEvictionPolicy");
    if (policy.isSet) policy.mustBeOneOf("AlwaysAllow", "IfHealthyBudget");
  },
  validateStatus(object) {
    checkConditions(object.at("status.conditions"));
    checkNonNegative(object.at("status"), "disruptionsAllowed", "currentHealthy", "desiredHealthy", "expectedPods");
  },
};
