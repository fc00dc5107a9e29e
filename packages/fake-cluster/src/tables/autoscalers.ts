import type { Json, JsonObject } from "@hookrig/manifests";
import { age, type Column, column, count, firstFew, NONE, nameColumn, text, UNSET } from "./column";
import { at, listAt, textAt } from "./read";

const UNKNOWN = "<unknown>";

export function autoscalerColumns(): Column[] {
  return [
    nameColumn(),
    column(
      "Reference",
      (hpa) => `${textAt(hpa, "spec.scaleTargetRef.kind")}/${textAt(hpa, "spec.scaleTargetRef.name")}`,
    ),
    column("Targets", targets),
    text("MinPods", "spec.minReplicas", UNSET),
    count("MaxPods", "spec.maxReplicas", "string"),
    count("Replicas", "status.currentReplicas", "string"),
    age(),
  ];
}

function targets(hpa: JsonObject): string {
  if (hpa.apiVersion === "autoscaling/v1") {
    const current = percent(at(hpa, "status.currentCPUUtilizationPercentage")) ?? UNKNOWN;
    return `cpu: ${current}/${percent(at(hpa, "spec.targetCPUUtilizationPercentage") ?? 80)}`;
  }
  const statuses = listAt(hpa, "status.currentMetrics");
  const shown = listAt(hpa, "spec.metrics").map((metric, i) => showMetric(metric, statuses[i]));
  return firstFew(shown, 2, ", ") || NONE;
}

function showMetric(metric: Json, status: Json | undefined): string {
  const source = textAt(metric, "type").replace(/^./, (letter) => letter.toLowerCase());
  const target = at(metric, `${source}.target`);
  const current = at(status, `${source}.current`);
  const measure = at(target, "averageValue") === undefined ? "value" : "averageValue";
  const amounts = `${textAt(current, measure) || UNKNOWN}/${textAt(target, measure)}`;
  if (source === "pods") return amounts;
  if (source === "object" || source === "external") return measure === "value" ? amounts : `${amounts} (avg)`;
  if (source !== "resource" && source !== "containerResource") return "<unknown type>";
  const shares = `${percent(at(current, "averageUtilization")) ?? UNKNOWN}/${percent(at(target, "averageUtilization")) ?? "<auto>"}`;
  return `${textAt(metric, `${source}.name`)}: ${measure === "value" ? shares : amounts}`;
}

function percent(value: Json | undefined): string | undefined {
  return value === undefined ? undefined : `${value}%`;
}
