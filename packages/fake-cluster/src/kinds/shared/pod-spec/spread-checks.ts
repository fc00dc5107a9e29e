import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { duplicate } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { oneOfIfSet } from "../field-checks/pointers";
import { checkSelector } from "../field-checks/selectors";
import { checkLabelKeys } from "./affinity-checks";
import type { PodScope } from "./scope";

const POSITIVE = "must be greater than zero";

export function checkSpreadConstraints(scope: PodScope): void {
  const constraints = scope.spec.each("topologySpreadConstraints");
  const pairs = constraints.map((one) => `{${one.at("topologyKey").text}, ${one.at("whenUnsatisfiable").text}}`);
  for (const [index, constraint] of constraints.entries()) {
    const skew = constraint.at("maxSkew");
    const [action, domains] = [constraint.at("whenUnsatisfiable"), constraint.at("minDomains")];
    if ((skew.number ?? 0) <= 0) skew.invalid(POSITIVE, skew.number ?? 0);
    constraint.at("topologyKey").required("can not be empty");
    action.mustBeOneOf("DoNotSchedule", "ScheduleAnyway");
    if (pairs.includes(pairs[index] ?? "", index + 1))
      constraint.report(duplicate(`${constraint.path}.{topologyKey, whenUnsatisfiable}`, pairs[index]));
    domains.positive(POSITIVE);
    if (domains.exists && action.text !== "DoNotSchedule")
      domains.invalid(`can only use minDomains if whenUnsatisfiable=DoNotSchedule, not ${action.text}`);
    for (const key of ["nodeAffinityPolicy", "nodeTaintsPolicy"]) oneOfIfSet(constraint.at(key), "Honor", "Ignore");
    if (constraint.at("matchLabelKeys").exists && scope.isWaived("spread label keys"))
      checkUnmergedLabelKeys(constraint);
    else scope.apply("spread label keys", () => checkLabelKeys(constraint));
    scope.apply("spread selector", () => checkSelector(constraint.at("labelSelector")));
  }
}

/** The rule from before the server merged these keys into the selector. */
function checkUnmergedLabelKeys(constraint: Field): void {
  const [keys, selector] = [constraint.at("matchLabelKeys"), constraint.at("labelSelector")];
  if (!keys.isEmpty && !selector.exists) keys.forbidden("must not be specified when labelSelector is not set");
  const used = [
    ...selector.at("matchLabels").keys,
    ...selector.each("matchExpressions").map((one) => one.at("key").text),
  ];
  for (const key of keys.each()) {
    key.mustFollow(qualifiedNameProblems);
    if (used.includes(key.text)) key.invalid("exists in both matchLabelKeys and labelSelector");
  }
}
