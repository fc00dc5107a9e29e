import type { Json, KubeObject } from "@hookrig/core";
import { isObject } from "@hookrig/core/internal";
import { requireAll } from "./checks";
import { edited, type Field } from "./field";
import type { Strategy } from "./strategy";

/** Carries through autoscaling/v1 what only v2 can say, so that a write in v1 loses none of it. */
const CARRIED = "hookrig/autoscaling-v2";

const cpuMetric = (side: string, value: Json) => ({ type: "Resource", resource: { name: "cpu", [side]: value } });
const cpuTarget = (averageUtilization: number) => cpuMetric("target", { type: "Utilization", averageUtilization });

function toV1(draft: Field): void {
  const [spec, status] = [draft.at("spec"), draft.at("status")];
  const isCpu = (metric: Field) =>
    metric.at("resource.name").text === "cpu" && metric.at("resource.target.averageUtilization").exists;
  const others = spec.each("metrics").filter((metric) => !isCpu(metric));
  const carried = JSON.stringify({
    metrics: others.length > 0 ? others.map(({ value }) => value) : undefined,
    behavior: spec.at("behavior").value,
    conditions: status.at("conditions").value,
  });
  if (carried !== "{}") draft.ensure("metadata.annotations").set(CARRIED, carried);
  const current = status.each("currentMetrics").find((metric) => metric.at("resource.name").text === "cpu");
  spec.set(
    "targetCPUUtilizationPercentage",
    spec.each("metrics").find(isCpu)?.at("resource.target.averageUtilization").value,
  );
  status.set("currentCPUUtilizationPercentage", current?.at("resource.current.averageUtilization").value);
  spec.set("metrics", undefined).set("behavior", undefined);
  status.set("currentMetrics", undefined).set("conditions", undefined).fill({ currentReplicas: 0 });
}

function toV2(draft: Field): void {
  const [spec, status, annotations] = [draft.at("spec"), draft.at("status"), draft.at("metadata.annotations")];
  const { metrics, behavior, conditions } = readCarried(annotations.key(CARRIED).text);
  if (annotations.set(CARRIED, undefined).isEmpty) draft.at("metadata").set("annotations", undefined);
  const others = Array.isArray(metrics) ? metrics : [];
  const target = spec.at("targetCPUUtilizationPercentage").number ?? (others.length > 0 ? undefined : 80);
  const current = status.at("currentCPUUtilizationPercentage").number;
  spec.set("metrics", target === undefined ? others : [...others, cpuTarget(target)]).set("behavior", behavior);
  status.set("currentMetrics", current === undefined ? null : [cpuMetric("current", { averageUtilization: current })]);
  spec.set("targetCPUUtilizationPercentage", undefined);
  status.set("currentReplicas", status.at("currentReplicas").number || undefined);
  status.set("currentCPUUtilizationPercentage", undefined).set("conditions", conditions);
}

function readCarried(text: string): Record<string, Json | undefined> {
  try {
    const value: Json = JSON.parse(text);
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

export const horizontalPodAutoscaler: Strategy = {
  defaults(draft) {
    const spec = draft.ensure("spec").fill({ minReplicas: 1 });
    if (draft.at("apiVersion").text === "autoscaling/v2") spec.fill({ metrics: [cpuTarget(80)] });
    if (!spec.at("behavior").exists) return;
    const doubling = { type: "Percent", value: 100, periodSeconds: 15 };
    const policies = [{ type: "Pods", value: 4, periodSeconds: 15 }, doubling];
    spec.ensure("behavior.scaleUp").fill({ stabilizationWindowSeconds: 0, selectPolicy: "Max", policies });
    spec.ensure("behavior.scaleDown").fill({ selectPolicy: "Max", policies: [doubling] });
  },
  validate(object) {
    const [least, most] = [object.at("spec.minReplicas"), object.at("spec.maxReplicas")];
    requireAll(object.at("spec.scaleTargetRef"), "kind", "name");
    least.atLeast(1);
    if ((most.number ?? 0) < (least.number ?? 1)) most.invalid("must be greater than or equal to `minReplicas`");
  },
  convert: (stored, apiVersion): KubeObject =>
    edited({ ...stored, apiVersion }, apiVersion === "autoscaling/v1" ? toV1 : toV2),
};
