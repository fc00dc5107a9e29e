import { checkCounts, checkWorkload, impliedLabels, keepSelector, specWithTemplate } from "../shared/workloads";
import type { Strategy } from "../strategy";

export const replicaSet: Strategy = {
  defaults: (draft) => void specWithTemplate(draft).fill({ replicas: 1 }),
  validate: (object) => checkWorkload(object.at("spec"), "deployment"),
  validateUpdate: keepSelector,
  implied: impliedLabels,
  validateStatus: checkCounts,
};
