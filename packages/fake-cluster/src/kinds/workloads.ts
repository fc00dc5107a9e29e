import { defaultPodSpec } from "./pod-defaults";
import type { Strategy } from "./strategy";
import {
  checkCounts,
  checkRollout,
  checkTemplate,
  checkWorkload,
  isZero,
  keepSelector,
  specWithTemplate,
} from "./workload-rules";

const deployment: Strategy = {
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
  validateStatus: checkCounts,
  statusIgnores: ["labels"],
  generationFollows: ["spec", "metadata.annotations"],
};

const replicaSet: Strategy = {
  defaults: (draft) => void specWithTemplate(draft).fill({ replicas: 1 }),
  validate: (object) => checkWorkload(object.at("spec"), "deployment"),
  validateUpdate: keepSelector,
  validateStatus: checkCounts,
};

const replicationController: Strategy = {
  defaults(draft) {
    const labels = draft.at("spec.template.metadata.labels").value;
    defaultPodSpec(draft.at("spec.template.spec"));
    draft.ensure("spec").fill({ replicas: 1, selector: labels });
    draft.at("metadata").fill({ labels });
  },
  validate(object) {
    const [selector, labels] = [object.at("spec.selector"), object.at("spec.template.metadata.labels")];
    selector.required();
    if (!selector.keys.every((key) => selector.key(key).value === labels.key(key).value))
      labels.invalid("`selector` does not match template `labels`");
    if (object.at("spec.template").required()) checkTemplate(object.at("spec"));
  },
  validateStatus: checkCounts,
  fields: { "status.replicas": (object) => String(object.at("status.replicas").number ?? 0) },
  orphansByDefault: true,
};

const controllerRevision: Strategy = {
  validate(object) {
    object.at("data").required("data is mandatory");
    object.at("revision").atLeast(0);
  },
  validateUpdate: (object, old) => object.immutable(old, "data"),
};

export const workloadsKinds = {
  ControllerRevision: controllerRevision,
  Deployment: deployment,
  ReplicaSet: replicaSet,
  ReplicationController: replicationController,
};
