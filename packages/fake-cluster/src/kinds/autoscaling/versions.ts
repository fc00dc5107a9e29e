import type { Json } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";

/** Carries through autoscaling/v1 what only v2 can say, so that a write in v1 loses none of it. */
export const CARRIED = "hookrig/autoscaling-v2";

const cpuMetric = (side: string, value: Json) => ({ type: "Resource", resource: { name: "cpu", [side]: value } });
export const cpuTarget = (averageUtilization: number) =>
  cpuMetric("target", { type: "Utilization", averageUtilization });

export function toV1(draft: Field): void {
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

export function toV2(draft: Field): void {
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
