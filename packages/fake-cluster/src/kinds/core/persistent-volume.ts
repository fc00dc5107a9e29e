import { subdomainProblems } from "@hookrig/kube-client/internal";
import { notSupported } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { compareAmounts } from "../shared/field-checks/amounts";
import { checkNodeSelector } from "../shared/field-checks/selectors";
import { checkVolumeSource } from "../shared/pod-spec/volume-checks";
import { checkAccessModes, checkVolumeMode, keepVolumeMode } from "../shared/volume-claims";
import type { Strategy } from "../strategy";

const VOLUME_SETTINGS =
  /^(capacity|accessModes|claimRef|persistentVolumeReclaimPolicy|storageClassName|mountOptions|volumeMode|nodeAffinity|volumeAttributesClassName)$/;
const sourcesOf = (spec: Field) => spec.keys.filter((key) => !VOLUME_SETTINGS.test(key));

export const persistentVolume: Strategy = {
  defaults(draft) {
    draft
      .ensure("spec")
      .fill({ persistentVolumeReclaimPolicy: "Retain", volumeMode: "Filesystem" })
      .at("hostPath")
      .fill({ type: "" });
    draft.ensure("status").fill({ phase: "Pending" });
  },
  onCreate: (draft, cluster) =>
    void draft.set("status", { phase: "Pending", lastPhaseTransitionTime: cluster.timestamp() }),
  validate(object) {
    const spec = object.at("spec");
    spec.at("accessModes").required();
    checkAccessModes(spec.at("accessModes"));
    checkVolumeMode(spec);
    const capacity = spec.at("capacity");
    if (capacity.isEmpty) capacity.missing();
    if (capacity.keys.join() !== "storage")
      capacity.report(notSupported(capacity.path, capacity.value ?? null, ["storage"]));
    else if (compareAmounts(capacity.key("storage"), 0) <= 0)
      capacity.key("storage").invalid("must be greater than zero");
    spec.at("storageClassName").follows(subdomainProblems);
    for (const type of sourcesOf(spec)) checkVolumeSource(type, spec.child(type));
    if (spec.at("nodeAffinity").exists)
      spec.at("nodeAffinity.required").required("must specify required node constraints");
    checkNodeSelector(spec.at("nodeAffinity.required"));
    spec.at("persistentVolumeReclaimPolicy").oneOf("Delete", "Recycle", "Retain");
    if (sourcesOf(spec).length === 0) spec.missing("must specify a volume type");
    if (spec.at("local").exists) spec.at("nodeAffinity").required("Local volume requires node affinity");
  },
  validateUpdate(object, old) {
    const [spec, before] = [object.at("spec"), old.at("spec")];
    if (sourcesOf(before).some((key) => !spec.at(key).sameAs(before.at(key)))) {
      spec.at("persistentvolumesource").forbidden("spec.persistentvolumesource is immutable after creation");
    }
    keepVolumeMode(spec, before);
    if (before.at("nodeAffinity").exists && !spec.at("nodeAffinity").sameAs(before.at("nodeAffinity"))) {
      spec
        .at("nodeAffinity")
        .as("nodeAffinity")
        .invalid("field is immutable, except for updating from beta label to GA");
    }
  },
};
