import type { Field } from "../../fields/field";
import { checkAmount } from "../shared/field-checks/amounts";
import { oneOfIfSet } from "../shared/field-checks/pointers";
import { checkApiVersion, checkMetric, checkReference } from "./metric-checks";

/** For a spec in autoscaling/v2, whose paths the server reports for both versions. */
export function checkAutoscalerSpec(spec: Field, old: Field | undefined): void {
  const [least, most, target] = [spec.at("minReplicas"), spec.at("maxReplicas"), spec.at("scaleTargetRef")];
  least.atLeast(old?.at("minReplicas").number === 0 ? 0 : 1);
  const ceiling = most.number ?? 0;
  if (ceiling < 1) most.invalid("must be greater than 0", ceiling);
  if (ceiling < (least.number ?? 1)) most.invalid("must be greater than or equal to `minReplicas`", ceiling);
  checkReference(target);
  if (!old || ["apiVersion", "kind"].some((key) => !target.at(key).sameAs(old.at(`scaleTargetRef.${key}`))))
    checkApiVersion(target.at("apiVersion"), target.at("kind").text !== "ReplicationController");
  for (const metric of spec.each("metrics")) checkMetric(metric);
  if (least.number === 0 && !spec.all("metrics.*.type").some(({ text }) => text === "Object" || text === "External"))
    spec
      .at("metrics")
      .forbidden("must specify at least one Object or External metric to support scaling to zero replicas");
  for (const rules of [spec.at("behavior.scaleUp"), spec.at("behavior.scaleDown")])
    if (rules.exists) checkScaling(rules);
}

function checkScaling(rules: Field): void {
  const atMost = (seconds: Field, most: number) => {
    if ((seconds.number ?? 0) > most) seconds.invalid(`must be less than or equal to ${most}`);
  };
  const window = rules.at("stabilizationWindowSeconds");
  if ((window.number ?? 0) < 0) window.invalid("must be greater than or equal to zero");
  atMost(window, 3600);
  oneOfIfSet(rules.at("selectPolicy"), "Disabled", "Max", "Min");
  rules.at("policies").required("must specify at least one Policy");
  for (const policy of rules.each("policies")) {
    policy.at("type").mustBeOneOf("Percent", "Pods");
    for (const key of ["value", "periodSeconds"]) policy.at(key).positive("must be greater than zero");
    atMost(policy.at("periodSeconds"), 1800);
  }
  checkAmount(rules.at("tolerance"));
}
