import type { JsonObject } from "@hookrig/manifests";
import {
  age,
  type Column,
  type ColumnsByKind,
  column,
  flag,
  length,
  NONE,
  nameColumn,
  text,
  UNSET,
  wide,
} from "./column";
import { at, isTerminating, listAt, objectAt, textAt, textsAt } from "./read";

const ACCESS_MODES = { ReadWriteOnce: "RWO", ReadOnlyMany: "ROX", ReadWriteMany: "RWX", ReadWriteOncePod: "RWOP" };
const DEFAULT_CLASS = [
  "storageclass.kubernetes.io/is-default-class",
  "storageclass.beta.kubernetes.io/is-default-class",
];

export const STORAGE_COLUMNS: ColumnsByKind = {
  PersistentVolume: () => [
    nameColumn(),
    text("Capacity", "spec.capacity.storage", "0"),
    column("Access Modes", (volume) => accessModes(volume, "spec.accessModes")),
    text("Reclaim Policy", "spec.persistentVolumeReclaimPolicy"),
    phase(),
    column("Claim", (volume) => {
      const claim = at(volume, "spec.claimRef");
      return claim ? `${textAt(claim, "namespace")}/${textAt(claim, "name")}` : "";
    }),
    ...classes(),
    text("Reason", "status.reason"),
    age(),
    ...wide(text("VolumeMode", "spec.volumeMode", UNSET)),
  ],
  PersistentVolumeClaim: () => [
    nameColumn(),
    phase(),
    text("Volume", "spec.volumeName"),
    column(
      "Capacity",
      (claim) => textAt(claim, "spec.volumeName") && (textAt(claim, "status.capacity.storage") || "0"),
    ),
    column("Access Modes", (claim) => textAt(claim, "spec.volumeName") && accessModes(claim, "status.accessModes")),
    ...classes(),
    age(),
    ...wide(text("VolumeMode", "spec.volumeMode", UNSET)),
  ],
  "StorageClass.storage.k8s.io": () => [
    { ...nameColumn(), cell: storageClassName },
    text("Provisioner", "provisioner"),
    text("ReclaimPolicy", "reclaimPolicy", "Delete"),
    text("VolumeBindingMode", "volumeBindingMode", "Immediate"),
    flag("AllowVolumeExpansion", "allowVolumeExpansion", "string"),
    age(),
  ],
  "CSIDriver.storage.k8s.io": () => [
    nameColumn(),
    column("AttachRequired", (driver) => at(driver, "spec.attachRequired") !== false, "boolean"),
    flag("PodInfoOnMount", "spec.podInfoOnMount"),
    flag("StorageCapacity", "spec.storageCapacity"),
    column("TokenRequests", (driver) =>
      at(driver, "spec.tokenRequests") ? textsAt(driver, "spec.tokenRequests", "audience").join(",") : UNSET,
    ),
    flag("RequiresRepublish", "spec.requiresRepublish"),
    column("Modes", (driver) => listAt(driver, "spec.volumeLifecycleModes").join(",") || NONE),
    age(),
  ],
  "CSINode.storage.k8s.io": () => [nameColumn(), length("Drivers", "spec.drivers"), age()],
  "VolumeAttachment.storage.k8s.io": () => [
    nameColumn(),
    { ...text("Attacher", "spec.attacher"), format: "name" },
    text("PV", "spec.source.persistentVolumeName"),
    text("Node", "spec.nodeName"),
    flag("Attached", "status.attached"),
    age(),
  ],
  "VolumeAttributesClass.storage.k8s.io": () => [nameColumn(), text("DriverName", "driverName"), age()],
};

function phase(): Column {
  return column("Status", (object) => (isTerminating(object) ? "Terminating" : textAt(object, "status.phase")));
}

function classes(): Column[] {
  const storageClass = (object: JsonObject) =>
    objectAt(object, "metadata.annotations")["volume.beta.kubernetes.io/storage-class"] ??
    textAt(object, "spec.storageClassName");
  return [column("StorageClass", storageClass), text("VolumeAttributesClass", "spec.volumeAttributesClassName", UNSET)];
}

function accessModes(object: JsonObject, path: string): string {
  const modes = listAt(object, path);
  return Object.entries(ACCESS_MODES)
    .flatMap(([mode, short]) => (modes.includes(mode) ? [short] : []))
    .join(",");
}

function storageClassName(storageClass: JsonObject): string {
  const annotations = objectAt(storageClass, "metadata.annotations");
  const isDefault = DEFAULT_CLASS.some((key) => annotations[key] === "true");
  return `${textAt(storageClass, "metadata.name")}${isDefault ? " (default)" : ""}`;
}
