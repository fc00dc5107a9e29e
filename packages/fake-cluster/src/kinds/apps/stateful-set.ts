import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import { checkNonNegative } from "../shared/field-checks/basic";
import { checkClaimSpec } from "../shared/volume-claims";
import { checkCounts, checkWorkload, impliedLabels, specWithTemplate } from "../shared/workloads";
import type { Strategy } from "../strategy";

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

    checkNonNegative(spec, "ordinals.start", "updateStrategy.rollingUpdate.partition");
    for (const [, when] of spec.at("persistentVolumeClaimRetentionPolicy").members()) when.oneOf("Retain", "Delete");
    const [policy, strategy] = [spec.at("podManagementPolicy"), spec.at("updateStrategy")];
    if (!["OrderedReady", "Parallel"].includes(policy.text)) policy.invalid("must be 'OrderedReady' or 'Parallel'");
    if (!["RollingUpdate", "OnDelete"].includes(strategy.at("type").text))
      strategy.invalid("must be 'RollingUpdate' or 'OnDelete'");
    else if (strategy.at("type").text === "OnDelete" && strategy.at("rollingUpdate").exists) {
      strategy.at("rollingUpdate").invalid("only allowed for updateStrategy 'RollingUpdate'");
    }
  },
  validateCreate(object) {
    object.at("spec.serviceName").follows(dnsLabelProblems);
    for (const [index, claim] of object.each("spec.volumeClaimTemplates").entries()) {
      // Each becomes a volume of the Pods, and is reported as one.
      const name = claim.at("metadata.name").as(`spec.template.spec.volumes[${index}].name`);
      if (name.required()) name.follows(dnsLabelProblems);
      else name.as(`spec.template.spec.volumes[${index}].persistentVolumeClaim.claimName`).missing();
      checkClaimSpec(claim.at("spec"));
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
  implied: impliedLabels,
  validateStatus: checkCounts,
};
