import type { KubeObject } from "@hookrig/manifests";
import { edited, type Field } from "../../fields/field";
import { requireAll } from "../shared/field-checks/basic";
import type { Strategy } from "../strategy";
import { CARRIED, cpuTarget, toV1, toV2 } from "./versions";

function checkMetric(metric: Field): void {
  const type = metric.at("type");
  type.required("must specify a metric source type");
  const types = ["ContainerResource", "External", "Object", "Pods", "Resource"];
  type.mustBeOneOf(...types);
  if (!types.includes(type.text)) return;
  const source = metric.at(type.text.replace(/^./, (initial) => initial.toLowerCase()));
  if (!source.required("must populate information for the given metric source")) return;
  const target = source.at("target");
  target.at("type").required("must specify a metric target type");
  if (!["Utilization", "Value", "AverageValue"].includes(target.at("type").text))
    target.at("type").invalid("must be either Utilization, Value, or AverageValue");
  target.at("averageUtilization").positive();
  if (!type.text.endsWith("Resource")) return void source.at("metric.name").required("must specify a metric name");
  source.at("name").required("must specify a resource name");
  if (!target.at("averageValue").exists)
    target.at("averageUtilization").required("must set either a target raw value or a target utilization");
}

export const horizontalPodAutoscaler: Strategy = {
  defaults(draft) {
    const spec = draft.ensure("spec").fill({ minReplicas: 1 });
    if (draft.at("apiVersion").text === "autoscaling/v2") spec.fill({ metrics: [cpuTarget(80)] });
    else if (!draft.at("metadata.annotations").key(CARRIED).exists) spec.fill({ targetCPUUtilizationPercentage: 80 });
    if (!spec.at("behavior").exists) return;
    const doubling = { type: "Percent", value: 100, periodSeconds: 15 };
    const policies = [{ type: "Pods", value: 4, periodSeconds: 15 }, doubling];
    spec.ensure("behavior.scaleUp").fill({ stabilizationWindowSeconds: 0, selectPolicy: "Max", policies });
    spec.ensure("behavior.scaleDown").fill({ selectPolicy: "Max", policies: [doubling] });
  },
  validate(object) {
    const [least, most] = [object.at("spec.minReplicas"), object.at("spec.maxReplicas")];
    requireAll(object.at("spec.scaleTargetRef"), "kind", "name");
    const target = object.at("spec.scaleTargetRef");
    if (target.at("kind").text !== "ReplicationController" && !/^[^/]+\//.test(target.at("apiVersion").text))
      target.at("apiVersion").invalid("apiVersion must specify API group");
    least.atLeast(1);
    most.positive();
    for (const metric of object.each("spec.metrics")) checkMetric(metric);
    object
      .at("spec.targetCPUUtilizationPercentage")
      .as("spec.metrics[0].resource.target.averageUtilization")
      .positive();
    if (
      least.number === 0 &&
      !object.each("spec.metrics").some((metric) => /^(Object|External)$/.test(metric.at("type").text))
    ) {
      object
        .at("spec.metrics")
        .forbidden("must specify at least one Object or External metric to support scaling to zero replicas");
    }
    if ((most.number ?? 0) < (least.number ?? 1)) most.invalid("must be greater than or equal to `minReplicas`");
  },
  convert: (stored, apiVersion): KubeObject =>
    edited({ ...stored, apiVersion }, apiVersion === "autoscaling/v1" ? toV1 : toV2),
};
