import {
  checkCounts,
  checkRollout,
  checkWorkload,
  impliedLabels,
  isZero,
  keepSelector,
  specWithTemplate,
} from "../shared/workloads";
import type { Strategy } from "../strategy";

export const deployment: Strategy = {
  defaults(draft) {
    const spec = specWithTemplate(draft).fill({ replicas: 1, revisionHistoryLimit: 10, progressDeadlineSeconds: 600 });
    const strategy = spec.ensure("strategy").fill({ type: "RollingUpdate" });
    if (strategy.at("type").text === "RollingUpdate")
      strategy.ensure("rollingUpdate").fill({ maxUnavailable: "25%", maxSurge: "25%" });
  },
  validate(object) {
    const spec = object.at("spec");
    checkWorkload(spec, "deployment");
    checkRollout(spec.at("strategy"), "Recreate");
    const [rolling, deadline] = [spec.at("strategy.rollingUpdate"), spec.at("progressDeadlineSeconds")];
    if (spec.at("strategy.type").text === "Recreate" && rolling.exists)
      rolling.forbidden("may not be specified when strategy `type` is 'Recreate'");
    else if (isZero(rolling.at("maxSurge")) && isZero(rolling.at("maxUnavailable")))
      rolling.at("maxUnavailable").invalid("may not be 0 when `maxSurge` is 0");
    deadline.atLeast(0);
    if ((deadline.number ?? 1) <= (spec.at("minReadySeconds").number ?? 0))
      deadline.invalid("must be greater than minReadySeconds");
  },
  validateUpdate: keepSelector,
  implied: impliedLabels,
  validateStatus: checkCounts,
  statusIgnores: ["labels"],
  generationFollows: ["spec", "metadata.annotations"],
};
