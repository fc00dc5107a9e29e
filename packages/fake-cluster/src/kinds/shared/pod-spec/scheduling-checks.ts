import { labelValueProblems, qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { checkNodeSelector, checkNodeTerm, checkSelector } from "../field-checks/selectors";

export const TAINT_EFFECTS = ["NoSchedule", "PreferNoSchedule", "NoExecute"];

const REQUIRED = "requiredDuringSchedulingIgnoredDuringExecution";
const PREFERRED = "preferredDuringSchedulingIgnoredDuringExecution";

/** The parts of a Pod's spec that say where it may run. */
export function checkScheduling(spec: Field): void {
  for (const [kind, affinity] of spec.at("affinity").members()) checkAffinity(affinity, kind === "nodeAffinity");
  for (const gate of spec.each("schedulingGates")) gate.at("name").as(gate.path).mustFollow(qualifiedNameProblems);
  for (const spread of spec.each("topologySpreadConstraints")) {
    spread.at("maxSkew").positive("must be greater than zero");
    spread.at("topologyKey").required("can not be empty");
    spread.at("whenUnsatisfiable").mustBeOneOf("DoNotSchedule", "ScheduleAnyway");
    checkSelector(spread.at("labelSelector"));
  }
  for (const toleration of spec.each("tolerations")) checkToleration(toleration);
  spec.at("preemptionPolicy").oneOf("PreemptLowerPriority", "Never");
}

function checkAffinity(affinity: Field, isToNodes: boolean): void {
  if (isToNodes) checkNodeSelector(affinity.at(REQUIRED));
  else for (const term of affinity.each(REQUIRED)) checkPodTerm(term);
  for (const wish of affinity.each(PREFERRED)) {
    const { number: weight = 0 } = wish.at("weight");
    if (weight < 1 || weight > 100) wish.at("weight").invalid("must be in the range 1-100", weight);
    if (isToNodes) checkNodeTerm(wish.at("preference"), true);
    else checkPodTerm(wish.at("podAffinityTerm"));
  }
}

function checkPodTerm(term: Field): void {
  for (const key of ["labelSelector", "namespaceSelector"]) checkSelector(term.at(key));
  term.at("topologyKey").required("can not be empty");
  term.at("topologyKey").mustFollow(qualifiedNameProblems);
}

function checkToleration(toleration: Field): void {
  const [key, operator, effect] = [toleration.at("key"), toleration.at("operator"), toleration.at("effect")];
  key.follows(qualifiedNameProblems);
  if (!key.exists && operator.text !== "Exists") {
    operator.invalid('operator must be Exists when `key` is empty, which means "match all values and all keys"');
  }
  if (toleration.at("tolerationSeconds").exists && effect.text !== "NoExecute") {
    effect.invalid("effect must be 'NoExecute' when `tolerationSeconds` is set");
  }
  if (operator.text !== "Exists") toleration.at("value").as(operator.path).follows(labelValueProblems);
  else if (toleration.at("value").exists) operator.invalid("value must be empty when `operator` is 'Exists'");
  operator.oneOf("Equal", "Exists");
  effect.oneOf(...TAINT_EFFECTS);
}
