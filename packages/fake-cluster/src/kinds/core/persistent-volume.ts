import type { Field } from "../../fields/field";
import { nodeTermWarnings, stableNodeLabel } from "../shared/field-checks/node-labels";
import { innerDiff } from "../shared/inner-diff";
import { invalidInside } from "../shared/inner-form";
import { PERSISTENT_SOURCES } from "../shared/persistent-volume-sources";
import { checkVolumeSpec, defaultVolumeSpec, nodeTermsOf } from "../shared/persistent-volume-spec";
import { classAnnotationWarnings, keepVolumeMode } from "../shared/volume-claims";
import type { Strategy } from "../strategy";

const MOUNT_OPTIONS = "volume.beta.kubernetes.io/mount-options";
const TAKE_NO_MOUNT_OPTIONS = /^(hostPath|flocker|fc|flexVolume|portworxVolume|scaleIO|local|storageos|csi)$/;

/** Sources that are gone: the name in the warning, the release that deprecated each, and the first without it. */
const REMOVED = [
  ["cephfs", "cephfs", 28, 31],
  ["photonPersistentDisk", "photonPersistentDisk", 11, 16],
  ["scaleIO", "scaleIO", 16, 22],
  ["storageos", "storageOS", 22, 25],
  ["glusterfs", "glusterfs", 25, 26],
  ["rbd", "rbd", 28, 31],
] as const;

function checkMountOptions(volume: Field): void {
  const annotation = volume.at("metadata.annotations").child(MOUNT_OPTIONS);
  const types = PERSISTENT_SOURCES.filter((type) => volume.at("spec").at(type).exists);
  if (annotation.isSet && types.every((type) => TAKE_NO_MOUNT_OPTIONS.test(type)))
    annotation.forbidden("may not specify mount options for this volume type");
}

/** A CSI volume that has no secret for its expansion may be given one. */
function checkSourceStays(spec: Field, old: Field): void {
  const secret = "controllerExpandSecretRef";
  const now = spec.copy();
  if (!old.at("csi").at(secret).exists && old.at("csi").exists) now.at("csi").set(secret, undefined);
  if (PERSISTENT_SOURCES.every((type) => now.at(type).sameAs(old.at(type)))) return;
  const diff = innerDiff(old, now, "core.PersistentVolumeSource");
  spec.at("persistentvolumesource").forbidden(`spec.persistentvolumesource is immutable after creation\n${diff}`);
}

function checkAffinityStays(spec: Field, old: Field): void {
  if (!old.at("nodeAffinity").exists) return;
  const expressionsOf = (one: Field) => nodeTermsOf(one).flatMap((term) => term.each("matchExpressions"));
  const keys = expressionsOf(spec).map((expression) => expression.at("key").text);
  const renamed = old.copy();
  for (const [index, expression] of expressionsOf(renamed).entries()) {
    const stable = stableNodeLabel(expression.at("key").text);
    if (stable && stable === keys[index]) expression.set("key", stable);
  }
  if (spec.at("nodeAffinity").sameAs(renamed.at("nodeAffinity"))) return;
  const rule = "field is immutable, except for updating from beta label to GA";
  invalidInside(spec.at("nodeAffinity").as("nodeAffinity"), "core.VolumeNodeAffinity", rule);
}

function warnings(volume: Field): string[] {
  const [spec, options] = [volume.at("spec"), volume.at("metadata.annotations").key(MOUNT_OPTIONS)];
  const policy = spec.at("persistentVolumeReclaimPolicy");
  const recycling =
    "The Recycle reclaim policy is deprecated. Instead, the recommended approach is to use dynamic provisioning.";
  return [
    ...classAnnotationWarnings(volume),
    ...(options.isSet ? [`${options.path}: deprecated since v1.31; use "mountOptions" attribute instead`] : []),
    ...(policy.text === "Recycle" ? [`${policy.path}: ${recycling}`] : []),
    ...nodeTermsOf(spec).flatMap((term) => nodeTermWarnings(term)),
    ...REMOVED.filter(([type]) => spec.at(type).exists).map(
      ([, name, since, until]) => `spec.${name}: deprecated in v1.${since}, non-functional in v1.${until}+`,
    ),
  ];
}

export const persistentVolume: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    const spec = draft.ensure("spec").fill({ persistentVolumeReclaimPolicy: "Retain" });
    defaultVolumeSpec(spec.fillUnset({ volumeMode: "Filesystem" }));
    draft.ensure("status").fill({ phase: "Pending" });
  },
  onCreate: (draft, cluster) =>
    void draft.set("status", { phase: "Pending", lastPhaseTransitionTime: cluster.timestamp() }),
  onStatusUpdate(draft, old, cluster) {
    const [status, before] = [draft.at("status"), old.at("status")];
    const key = "lastPhaseTransitionTime";
    status.fill({ [key]: before.at(key).value });
    if (!status.at("phase").sameAs(before.at("phase")) && status.at(key).sameAs(before.at(key)))
      status.set(key, cluster.timestamp());
  },
  validate(object, _, old) {
    checkVolumeSpec(object.at("spec"), object.at("metadata.name").text, old?.at("spec"));
    checkMountOptions(object);
  },
  validateUpdate(object, old) {
    const [spec, before] = [object.at("spec"), old.at("spec")];
    checkSourceStays(spec, before);
    keepVolumeMode(spec, before);
    checkAffinityStays(spec, before);
    const attributes = spec.at("volumeAttributesClassName");
    if (before.at("volumeAttributesClassName").isSet && !attributes.isSet)
      attributes.forbidden("update from non-nil value to nil is forbidden");
  },
  warnings,
};
