import type { JsonObject } from "@hookrig/manifests";
import { edited, type Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { dropFeature } from "../shared/gates";
import type { Strategy } from "../strategy";
import { checkAutoscalerSpec } from "./spec-checks";
import { cpuTarget, dropCarriers, toV1, toV2 } from "./versions";

const isV1 = (object: Field) => object.at("apiVersion").text === "autoscaling/v1";
const asV2 = (object: Field) => (isV1(object) ? object.holding(edited(object.value as JsonObject, toV2)) : object);

/** Every rule is written for v2, so a draft in v1 goes there and back. */
function inV2(draft: Field, change: () => void): void {
  const wasV1 = isV1(draft);
  if (wasV1) toV2(draft);
  change();
  if (wasV1) toV1(draft);
}

/** In v1 each half reaches into the annotations, which a write to the other half can change. */
const keepHalf = (half: "spec" | "status") => (draft: Field, old: Field) => {
  if (isV1(draft)) inV2(draft, () => draft.set(half, asV2(old).at(half).value));
  else dropCarriers(draft);
};

function defaultBehavior(behavior: Field): void {
  if (!behavior.exists) return;
  const doubling = { type: "Percent", value: 100, periodSeconds: 15 };
  const policies = [{ type: "Pods", value: 4, periodSeconds: 15 }, doubling];
  behavior.ensure("scaleUp").fillUnset({ stabilizationWindowSeconds: 0, selectPolicy: "Max", policies });
  behavior.ensure("scaleDown").fillUnset({ selectPolicy: "Max", policies: [doubling] });
}

export const horizontalPodAutoscaler: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    const spec = draft.ensure("spec").fill({ minReplicas: 1 });
    if (!isV1(draft)) defaultBehavior(spec.at("behavior"));
    inV2(draft, () => spec.fill({ metrics: [cpuTarget()] }));
    if (!isV1(draft)) dropCarriers(draft);
  },
  dropGated: (draft, old) => inV2(draft, () => dropFeature(draft, old && asV2(old), "spec.behavior.*.tolerance")),
  onCreate(draft) {
    if (isV1(draft)) inV2(draft, () => draft.at("status").set("currentMetrics", null).set("conditions", undefined));
  },
  onUpdate: keepHalf("status"),
  onStatusUpdate: keepHalf("spec"),
  validate(object, _, old) {
    checkAutoscalerSpec(asV2(object).at("spec"), old && asV2(old).at("spec"));
  },
  validateStatus: (object) => checkNonNegative(object.at("status"), "currentReplicas", "desiredReplicas"),
  convert: (stored, apiVersion) =>
    edited(stored, (draft) => {
      if (isV1(draft)) {
        toV2(draft);
        defaultBehavior(draft.at("spec.behavior"));
      }
      if (apiVersion === "autoscaling/v1") toV1(draft);
      else dropCarriers(draft);
    }),
};
