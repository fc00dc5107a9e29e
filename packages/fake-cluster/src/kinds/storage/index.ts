import { csiDriver } from "./csi-driver";
import { csiNode } from "./csi-node";
import { csiStorageCapacity } from "./csi-storage-capacity";
import { storageClass } from "./storage-class";
import { volumeAttachment } from "./volume-attachment";
import { volumeAttributesClass } from "./volume-attributes-class";

export const storageKinds = {
  CSIDriver: () => csiDriver,
  CSINode: () => csiNode,
  CSIStorageCapacity: () => csiStorageCapacity,
  StorageClass: () => storageClass,
  VolumeAttachment: () => volumeAttachment,
  VolumeAttributesClass: () => volumeAttributesClass,
};
