import { checkNonNegative } from "../shared/field-checks/basic";
import { dropFeature } from "../shared/gates";
import { checkCounts, impliedLabels } from "../shared/workloads";
import type { Strategy } from "../strategy";
import {
  checkReplicatedPods,
  dropGatedInTemplate,
  keepSelector,
  replicatedPodWarnings,
  specWithTemplate,
} from "./templates";

export const replicaSet: Strategy = {
  defaults: (draft) => void specWithTemplate(draft).fill({ replicas: 1 }),
  dropGated(draft, old) {
    dropGatedInTemplate(draft, old);
    dropFeature(draft, old, "status.terminatingReplicas");
  },
  validate(object, _, old) {
    checkNonNegative(object.at("spec"), "replicas", "minReadySeconds");
    checkReplicatedPods(object.at("spec"), old);
  },
  validateUpdate: keepSelector,
  validateStatus: checkCounts,
  warnings: replicatedPodWarnings,
  implied: impliedLabels,
};
