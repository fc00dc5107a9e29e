import type { Field } from "../../fields/field";
import { roundUpAmounts } from "../shared/field-checks/amounts";
import { checkNonNegative } from "../shared/field-checks/basic";
import { dropFeature } from "../shared/gates";
import { podTemplateWarnings } from "../shared/pod-spec/warnings";
import { claimSpecWarnings, defaultClaimSpec } from "../shared/volume-claims";
import { checkPartsOfReplicas, impliedLabels, isNewGeneration } from "../shared/workloads";
import type { Strategy } from "../strategy";
import { checkCollisionsGrow } from "./collisions";
import { checkStatefulSetSpec } from "./stateful-set-checks";
import { dropGatedInTemplate, specWithTemplate } from "./templates";

const FIXED = ["spec.selector", "spec.serviceName", "spec.podManagementPolicy", "spec.volumeClaimTemplates"];

function defaultClaim(claim: Field): void {
  claim.set("kind", "PersistentVolumeClaim").set("apiVersion", "v1");
  defaultClaimSpec(claim.ensure("spec"));
  claim.ensure("status").fill({ phase: "Pending" });
  for (const path of ["status.capacity", "status.allocatedResources"]) roundUpAmounts(claim.at(path));
}

export const statefulSet: Strategy = {
  defaults(draft) {
    const spec = specWithTemplate(draft).fill({
      replicas: 1,
      podManagementPolicy: "OrderedReady",
      revisionHistoryLimit: 10,
    });
    const strategy = spec.ensure("updateStrategy");
    if (!strategy.at("type").exists) strategy.fill({ type: "RollingUpdate", rollingUpdate: {} });
    if (strategy.at("type").text === "RollingUpdate") strategy.at("rollingUpdate").fill({ partition: 0 });
    spec.ensure("persistentVolumeClaimRetentionPolicy").fill({ whenDeleted: "Retain", whenScaled: "Retain" });
    for (const claim of spec.each("volumeClaimTemplates")) defaultClaim(claim);
  },
  dropGated(draft, old) {
    dropGatedInTemplate(draft, old);
    dropFeature(draft, old, "spec.updateStrategy.rollingUpdate.maxUnavailable");
  },
  validate: (object, _, old) => checkStatefulSetSpec(object.at("spec"), old?.at("spec")),
  validateUpdate(object, old) {
    if (FIXED.every((path) => object.at(path).sameAs(old.at(path)))) return;
    object
      .at("spec")
      .forbidden(
        "updates to statefulset spec for fields other than 'replicas', 'ordinals', 'template', 'updateStrategy', 'revisionHistoryLimit', 'persistentVolumeClaimRetentionPolicy' and 'minReadySeconds' are forbidden",
      );
  },
  validateStatus(object, old) {
    const status = object.at("status");
    const parts = ["readyReplicas", "currentReplicas", "updatedReplicas", "availableReplicas"];
    checkNonNegative(status, "replicas", ...parts, "observedGeneration", "collisionCount");
    checkPartsOfReplicas(status, parts, "status.readyReplicas");
    checkCollisionsGrow(object, old);
  },
  warnings: (object, old) => [
    ...(isNewGeneration(object, old) ? podTemplateWarnings(object.at("spec.template")) : []),
    // The server names a claim's spec wrongly, and in two ways.
    ...object
      .each("spec.volumeClaimTemplates")
      .flatMap((claim) => claimSpecWarnings(claim.at("spec").as(old ? `${claim.path}.Spec` : claim.path))),
    ...((object.at("spec.revisionHistoryLimit").number ?? 0) < 0
      ? ["spec.revisionHistoryLimit: a negative value retains all historical revisions; a value >= 0 is recommended"]
      : []),
  ],
  implied: impliedLabels,
};
