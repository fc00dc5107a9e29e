import { checkNonNegative, checkSelector, checkShare, selects } from "./checks";
import type { Field } from "./field";
import { checkPodTemplate } from "./pod-checks";
import { defaultPodSpec } from "./pod-defaults";
import type { Strategy } from "./strategy";

const TEMPLATE_GENERATION = "deprecated.daemonset.template.generation";

function specWithTemplate(draft: Field): Field {
  defaultPodSpec(draft.ensure("spec.template.spec"));
  return draft.at("spec");
}

function checkTemplate(spec: Field): void {
  checkNonNegative(spec, "replicas", "minReadySeconds", "revisionHistoryLimit");
  checkPodTemplate(
    spec.at("template"),
    spec.each("volumeClaimTemplates").map((claim) => claim.at("metadata.name").text),
  );
  spec.at("template.spec.restartPolicy").oneOf("Always");
  const deadline = spec.at("template.spec.activeDeadlineSeconds");
  if (deadline.exists) deadline.forbidden("activeDeadlineSeconds is not supported in the template of this kind");
}

function checkWorkload(spec: Field, noun: string): void {
  const [selector, labels] = [spec.at("selector"), spec.at("template.metadata.labels")];
  if (selector.required() && selector.isEmpty) selector.invalid(`empty selector is invalid for ${noun}`);
  checkSelector(selector);
  if (!selects(selector, labels)) labels.invalid("`selector` does not match template `labels`", labels.value ?? null);
  checkTemplate(spec);
}

function checkRollout(strategy: Field, otherType: string): void {
  const [type, rolling] = [strategy.at("type"), strategy.at("rollingUpdate")];
  if (type.text !== otherType) type.as(strategy.path).oneOf(otherType, "RollingUpdate");
  const shares = [rolling.at("maxUnavailable"), rolling.at("maxSurge")];
  for (const share of shares) checkShare(share);
  if (type.text !== otherType && shares.every(({ value }) => value === 0 || value === "0%")) {
    rolling.at("maxUnavailable").invalid("may not be 0 when `maxSurge` is 0");
  }
}

function checkCounts(object: Field): void {
  const status = object.at("status");
  checkNonNegative(status, ...status.keys);
  const count = (key: string) => status.at(key).number ?? 0;
  for (const key of ["updatedReplicas", "fullyLabeledReplicas", "readyReplicas", "availableReplicas"]) {
    if (count(key) > count("replicas")) status.at(key).invalid("cannot be greater than status.replicas");
  }
  if (count("availableReplicas") > count("readyReplicas"))
    status.at("availableReplicas").invalid("cannot be greater than readyReplicas");
}

const keepSelector = (object: Field, old: Field) => object.immutable(old, "spec.selector");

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
    if ((deadline.number ?? 1) <= (spec.at("minReadySeconds").number ?? 0))
      deadline.invalid("must be greater than minReadySeconds");
  },
  validateUpdate: keepSelector,
  validateStatus: checkCounts,
  statusIgnores: ["labels"],
  generationFollows: ["spec", "metadata.annotations"],
};

export const replicaSet: Strategy = {
  defaults: (draft) => void specWithTemplate(draft).fill({ replicas: 1 }),
  validate: (object) => checkWorkload(object.at("spec"), "deployment"),
  validateUpdate: keepSelector,
  validateStatus: checkCounts,
};

export const daemonSet: Strategy = {
  defaults(draft) {
    const strategy = specWithTemplate(draft)
      .fill({ revisionHistoryLimit: 10 })
      .ensure("updateStrategy")
      .fill({ type: "RollingUpdate" });
    if (strategy.at("type").text === "RollingUpdate")
      strategy.ensure("rollingUpdate").fill({ maxUnavailable: 1, maxSurge: 0 });
  },
  onCreate: (draft) => void draft.ensure("metadata.annotations").fill({ [TEMPLATE_GENERATION]: "1" }),
  onUpdate(draft, old) {
    const generation = Number(old.at("metadata.annotations").key(TEMPLATE_GENERATION).text);
    const step = draft.at("spec.template").sameAs(old.at("spec.template")) ? 0 : 1;
    if (generation > 0) draft.ensure("metadata.annotations").set(TEMPLATE_GENERATION, String(generation + step));
  },
  validate(object) {
    checkWorkload(object.at("spec"), "daemonset");
    checkRollout(object.at("spec.updateStrategy"), "OnDelete");
  },
  validateUpdate: keepSelector,
};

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
    for (const claim of spec.each("volumeClaimTemplates")) {
      claim.fill({ kind: "PersistentVolumeClaim", apiVersion: "v1" }).ensure("spec").fill({ volumeMode: "Filesystem" });
      claim.ensure("status").fill({ phase: "Pending" });
    }
  },
  validate(object) {
    const spec = object.at("spec");
    checkWorkload(spec, "statefulset");
    const [policy, strategy] = [spec.at("podManagementPolicy"), spec.at("updateStrategy")];
    if (!["OrderedReady", "Parallel"].includes(policy.text)) policy.invalid("must be 'OrderedReady' or 'Parallel'");
    if (!["RollingUpdate", "OnDelete"].includes(strategy.at("type").text))
      strategy.invalid("must be 'RollingUpdate' or 'OnDelete'");
    else if (strategy.at("type").text === "OnDelete" && strategy.at("rollingUpdate").exists) {
      strategy.at("rollingUpdate").invalid("only allowed for updateStrategy 'RollingUpdate'");
    }
  },
  validateUpdate(object, old) {
    const fixed = ["selector", "serviceName", "podManagementPolicy", "volumeClaimTemplates"].map(
      (key) => `spec.${key}`,
    );
    if (fixed.every((path) => object.at(path).sameAs(old.at(path)))) return;
    object
      .at("spec")
      .forbidden(
        "updates to statefulset spec for fields other than 'replicas', 'ordinals', 'template', 'updateStrategy', 'revisionHistoryLimit', 'persistentVolumeClaimRetentionPolicy' and 'minReadySeconds' are forbidden",
      );
  },
  validateStatus: checkCounts,
};

export const replicationController: Strategy = {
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

export const controllerRevision: Strategy = {
  validate: (object) => void object.at("data").required("data is mandatory"),
  validateUpdate: (object, old) => object.immutable(old, "data"),
};
