import { isApiError } from "@hookrig/kube-client";
import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject, marshal } from "@hookrig/manifests/internal";
import { Field } from "../../fields/field";
import { builtInShape, decodeObject } from "../../typed/index";
import { FORMER_ANNOTATION } from "../former-annotation";
import { flatMetric, inOrder, looseAt, nestedMetric, SPEC_LAYOUTS, STATUS_LAYOUTS, struct } from "./v1-metrics";

// autoscaling/v1 has a field for the CPU's utilization, and annotations for all else that v2 can say.

const PREFIX = "autoscaling.alpha.kubernetes.io/";
const CARRIERS = ["metrics", "current-metrics", "conditions", "behavior", "scale-up-tolerance", "scale-down-tolerance"];

const cpuMetric = (side: string, value: Json) => ({ type: "Resource", resource: { name: "cpu", [side]: value } });
export const cpuTarget = (averageUtilization = 80) => cpuMetric("target", { type: "Utilization", averageUtilization });

function cpuUtilization(metric: Field, side: string): number | undefined {
  const isCpu = metric.at("type").text === "Resource" && metric.at("resource.name").text === "cpu";
  return isCpu ? metric.at(`resource.${side}.averageUtilization`).number : undefined;
}

export function dropCarriers(draft: Field): void {
  const annotations = draft.at("metadata.annotations");
  const carriers = [...CARRIERS.map((name) => PREFIX + name), FORMER_ANNOTATION];
  for (const key of carriers.filter((one) => annotations.key(one).isSet))
    if (annotations.set(key, undefined).isEmpty) draft.at("metadata").set("annotations", undefined);
}

export function toV1(draft: Field): void {
  const [spec, status] = [draft.at("spec"), draft.at("status")];
  const [metrics, current] = [spec.each("metrics"), status.each("currentMetrics")];
  const carry = (name: string, value: unknown[] | Map<string, unknown>) => {
    if (value instanceof Map || value.length > 0)
      draft.ensure("metadata.annotations").set(PREFIX + name, marshal(value));
  };
  dropCarriers(draft);
  const others = metrics.filter((metric) => cpuUtilization(metric, "target") === undefined);
  carry(
    "metrics",
    others.map((metric) => flatMetric(metric, SPEC_LAYOUTS)),
  );
  carry(
    "current-metrics",
    current.map((metric) => flatMetric(metric, STATUS_LAYOUTS)),
  );
  carry("conditions", status.each("conditions").map(flatCondition));
  if (spec.at("behavior").exists) carry("behavior", flatBehavior(spec.at("behavior")));
  spec.set("targetCPUUtilizationPercentage", metrics.flatMap((metric) => cpuUtilization(metric, "target") ?? [])[0]);
  status.set("currentCPUUtilizationPercentage", current.flatMap((one) => cpuUtilization(one, "current") ?? []).at(-1));
  spec.set("metrics", undefined).set("behavior", undefined);
  status.set("currentMetrics", undefined).set("conditions", undefined).fill({ currentReplicas: 0 });
  draft.set("apiVersion", "autoscaling/v1");
}

export function toV2(draft: Field): void {
  const [spec, status, annotations] = [draft.at("spec"), draft.at("status"), draft.at("metadata.annotations")];
  const former = parsed(annotations.key(FORMER_ANNOTATION));
  const carried = (name: string) => parsed(annotations.key(PREFIX + name));
  const nested = (name: string, layouts: typeof SPEC_LAYOUTS) =>
    carried(name)
      .each()
      .map((one) => nestedMetric(one, layouts));
  const others = decoded("spec", "metrics", nested("metrics", SPEC_LAYOUTS)) ?? former.at("metrics").value;
  const behavior = decoded("spec", "behavior", lowerKeys(carried("behavior").value)) ?? former.at("behavior").value;
  const conditions =
    decoded("status", "conditions", lowerKeys(carried("conditions").value)) ?? former.at("conditions").value;
  const current = decoded("status", "currentMetrics", nested("current-metrics", STATUS_LAYOUTS));
  dropCarriers(draft);

  const [wanted, actual] = [spec.at("targetCPUUtilizationPercentage"), status.at("currentCPUUtilizationPercentage")];
  const metrics = Array.isArray(others) ? others : [];
  spec.set("metrics", wanted.isSet || metrics.length === 0 ? [...metrics, cpuTarget(wanted.number)] : metrics);
  spec.set("behavior", behavior).set("targetCPUUtilizationPercentage", undefined);
  const ofCpu = actual.number === undefined ? null : [cpuMetric("current", { averageUtilization: actual.number })];
  status.set("currentMetrics", current ?? ofCpu).set("currentCPUUtilizationPercentage", undefined);
  status.set("currentReplicas", status.at("currentReplicas").number || undefined).set("conditions", conditions);
  draft.set("apiVersion", "autoscaling/v2");
}

function flatCondition(condition: Field): Map<string, unknown> {
  return new Map([
    ...inOrder(condition, "type", "status"),
    ["lastTransitionTime", condition.at("lastTransitionTime").value ?? null],
    ...inOrder(condition, "reason", "message"),
  ]);
}

/** This one is the server's inner type, with the names of its Go fields and every null. */
function flatBehavior(behavior: Field): Map<string, unknown> {
  const of = (field: Field, ...keys: string[]) => struct(keys.map((key) => [key, looseAt(field, key).value ?? null]));
  const rules = (side: Field) => {
    const policies = side.each("policies").map((policy) => of(policy, "Type", "Value", "PeriodSeconds"));
    const all = of(side, "StabilizationWindowSeconds", "SelectPolicy", "Policies", "Tolerance");
    return side.exists ? all.set("Policies", policies.length > 0 ? policies : null) : null;
  };
  return struct([
    ["ScaleUp", rules(behavior.at("scaleUp"))],
    ["ScaleDown", rules(behavior.at("scaleDown"))],
  ]);
}

function lowerKeys(value: Json | undefined): Json {
  if (Array.isArray(value)) return value.map(lowerKeys);
  if (!isObject(value)) return value ?? null;
  const lower = (key: string) => key.charAt(0).toLowerCase() + key.slice(1);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [lower(key), lowerKeys(member)]));
}

// The server passes over an annotation that is no JSON, or does not fit its type.

function parsed({ text }: Field): Field {
  try {
    return Field.of({ value: JSON.parse(text || "null") }).at("value");
  } catch {
    return Field.of({}).at("value");
  }
}

function decoded(half: string, key: string, value: Json): Json | undefined {
  const object: JsonObject = { [half]: { [key]: value } };
  try {
    const shape = builtInShape("autoscaling/v2", "HorizontalPodAutoscaler");
    const part = Field.of(decodeObject(object, shape, { source: "body" }).object).at(`${half}.${key}`);
    return part.isEmpty ? undefined : part.value;
  } catch (error) {
    if (isApiError(error)) return undefined;
    throw error;
  }
}
