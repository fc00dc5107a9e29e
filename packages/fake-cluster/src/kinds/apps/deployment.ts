import type { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { checkAtMostAll, checkShare, isZeroShare } from "../shared/field-checks/shares";
import { dropFeature } from "../shared/gates";
import { innerForm } from "../shared/inner-form";
import { checkPartsOfReplicas, impliedLabels } from "../shared/workloads";
import type { Strategy } from "../strategy";
import { checkCollisionsGrow } from "./collisions";
import { numberAnnotationProblem } from "./number-annotations";
import {
  checkReplicatedPods,
  dropGatedInTemplate,
  keepSelector,
  replicatedPodWarnings,
  specWithTemplate,
} from "./templates";

const ROLLBACK = "deprecated.deployment.rollback.to";

function checkStrategy(strategy: Field): void {
  const [type, rolling] = [strategy.at("type").text, strategy.at("rollingUpdate")];
  if (type === "Recreate") {
    if (rolling.exists) rolling.forbidden("may not be specified when strategy `type` is 'Recreate'");
  } else if (type === "RollingUpdate") {
    const [unavailable, surge] = [rolling.at("maxUnavailable"), rolling.at("maxSurge")];
    checkShare(unavailable);
    checkShare(surge);
    if (isZeroShare(unavailable) && isZeroShare(surge)) unavailable.invalid("may not be 0 when `maxSurge` is 0");
    checkAtMostAll(unavailable);
  } else strategy.unsupported(["Recreate", "RollingUpdate"], innerForm(strategy, "apps.DeploymentStrategy"));
}

const rollbackOf = (object: Field) => object.at("metadata.annotations").key(ROLLBACK).text;

function checkRollback(object: Field): void {
  object
    .at("spec.rollback.version")
    .holding(Number(rollbackOf(object)) || 0)
    .atLeast(0);
}

export const deployment: Strategy = {
  readsMetadata: "annotations",
  whyUndecodable(object, old) {
    const problem = rollbackOf(object) && numberAnnotationProblem(object, old, ROLLBACK);
    return problem ? `failed to parse annotation[${ROLLBACK}]=${rollbackOf(object)} as int64: ${problem}` : undefined;
  },
  defaults(draft) {
    const spec = specWithTemplate(draft).fill({ replicas: 1, revisionHistoryLimit: 10, progressDeadlineSeconds: 600 });
    const strategy = spec.ensure("strategy").fill({ type: "RollingUpdate" });
    if (strategy.at("type").text === "RollingUpdate")
      strategy.ensure("rollingUpdate").fillUnset({ maxUnavailable: "25%", maxSurge: "25%" });
  },
  dropGated(draft, old) {
    dropGatedInTemplate(draft, old);
    dropFeature(draft, old, "status.terminatingReplicas");
  },
  validate(object, _, old) {
    const spec = object.at("spec");
    checkNonNegative(spec, "replicas");
    checkReplicatedPods(spec, old);
    checkStrategy(spec.at("strategy"));
    checkNonNegative(spec, "minReadySeconds", "revisionHistoryLimit", "progressDeadlineSeconds");
    const deadline = spec.at("progressDeadlineSeconds");
    if (deadline.number !== undefined && deadline.number <= (spec.at("minReadySeconds").number ?? 0))
      deadline.invalid("must be greater than minReadySeconds");
  },
  validateCreate: checkRollback,
  validateUpdate(object, old) {
    checkRollback(object);
    keepSelector(object, old);
  },
  validateStatus(object, old) {
    const status = object.at("status");
    const parts = ["updatedReplicas", "readyReplicas", "availableReplicas"];
    checkNonNegative(status, "observedGeneration", "replicas", ...parts);
    checkNonNegative(status, "unavailableReplicas", "terminatingReplicas", "collisionCount");
    checkPartsOfReplicas(status, parts);
    checkCollisionsGrow(object, old);
  },
  warnings: replicatedPodWarnings,
  implied: impliedLabels,
  statusIgnores: ["labels"],
  generationFollows: ["spec", "metadata.annotations"],
};
