import { csiDriver } from "./csi-driver";
import { csiStorageCapacity } from "./csi-storage-capacity";
import { storageClass } from "./storage-class";
import { volumeAttachment } from "./volume-attachment";
import { volumeAttributesClass } from "./volume-attributes-class";

export const storageKinds = {
  CSIDriver: csiDriver,
  CSIStorageCapacity: csiStorageCapacity,
  StorageClass: storageClass,
  VolumeAttachment: volumeAttachment,
  VolumeAttributesClass: volumeAttributesClass,
};
