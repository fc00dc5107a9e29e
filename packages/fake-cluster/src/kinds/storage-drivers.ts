import { qualifiedNameProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "./field";
import { type Strategy, USER_METADATA } from "./strategy";

function forbidUpdates(object: Field, old: Field, ...keys: string[]): void {
  for (const key of keys) {
    if (!object.at(key).sameAs(old.at(key))) object.at(key).forbidden(`updates to ${key} are forbidden.`);
  }
}

const storageClass: Strategy = {
  defaults: (draft) => void draft.fill({ reclaimPolicy: "Delete", volumeBindingMode: "Immediate" }),
  validate(object) {
    if (object.at("provisioner").required())
      object.at("provisioner").follows((text) => qualifiedNameProblems(text.toLowerCase()));
    object.at("reclaimPolicy").oneOf("Delete", "Retain");
    object.at("volumeBindingMode").oneOf("Immediate", "WaitForFirstConsumer");
  },
  validateUpdate(object, old) {
    forbidUpdates(object, old, "parameters", "provisioner", "reclaimPolicy");
    object.immutable(old, "volumeBindingMode");
  },
};

const csiDriver: Strategy = {
  defaults(draft) {
    const flags = {
      attachRequired: true,
      podInfoOnMount: false,
      storageCapacity: false,
      requiresRepublish: false,
      seLinuxMount: false,
    };
    draft
      .ensure("spec")
      .fill({ ...flags, volumeLifecycleModes: ["Persistent"], fsGroupPolicy: "ReadWriteOnceWithFSType" });
  },
  validate: (object) => object.at("spec.fsGroupPolicy").oneOf("File", "None", "ReadWriteOnceWithFSType"),
  generationFollows: ["spec"],
  validateUpdate: (object, old) => object.immutable(old, "spec.attachRequired", "spec.volumeLifecycleModes"),
};

const volumeAttributesClass: Strategy = {
  validate(object) {
    object.at("driverName").required();
    if (object.at("parameters").isEmpty) object.at("parameters").missing("must contain at least one key/value pair");
  },
  validateUpdate: (object, old) => forbidUpdates(object, old, "driverName", "parameters"),
};

const volumeAttachment: Strategy = {
  validate(object) {
    const spec = object.at("spec");
    spec.at("attacher").required();
    if (spec.at("source").isEmpty)
      spec.at("source").missing("must specify exactly one of inlineVolumeSpec and persistentVolumeName");
    spec.at("nodeName").mustFollow(subdomainProblems);
  },
  validateUpdate: (object, old) => object.immutable(old, "spec"),
  statusIgnores: USER_METADATA,
};

const csiStorageCapacity: Strategy = {
  validate: (object) => object.at("storageClassName").mustFollow(subdomainProblems),
  validateUpdate: (object, old) => object.immutable(old, "nodeTopology", "storageClassName"),
};

export const storageDriversKinds = {
  CSIDriver: csiDriver,
  CSIStorageCapacity: csiStorageCapacity,
  StorageClass: storageClass,
  VolumeAttachment: volumeAttachment,
  VolumeAttributesClass: volumeAttributesClass,
};
