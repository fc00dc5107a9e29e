// How the server prints volumes and claims in its messages.
import type { Layout } from "./field-checks/shown";

const SECRET: Layout = { Name: "", Namespace: "" };
const SOURCE: Layout = { APIGroup: null, Kind: "", Name: "" };
const REQUIREMENT: Layout = { Key: "", Operator: "", Values: null };

export const AFFINITY: Layout = {
  Required: { NodeSelectorTerms: { MatchExpressions: REQUIREMENT, MatchFields: REQUIREMENT } },
};

export const CLAIM_SPEC: Layout = {
  AccessModes: null,
  Selector: null,
  Resources: { Limits: null, Requests: null },
  VolumeName: "",
  StorageClassName: null,
  VolumeMode: null,
  DataSource: SOURCE,
  DataSourceRef: { ...SOURCE, Namespace: null },
  VolumeAttributesClassName: null,
};

/** The rarer sources have no layout here, and are shown as a client writes them. */
export const SOURCES: Layout = {
  GCEPersistentDisk: null,
  AWSElasticBlockStore: null,
  HostPath: { Path: "", Type: null },
  Glusterfs: null,
  NFS: { Server: "", Path: "", ReadOnly: false },
  RBD: null,
  Quobyte: null,
  ISCSI: null,
  FlexVolume: null,
  Cinder: null,
  CephFS: null,
  FC: null,
  Flocker: null,
  AzureFile: null,
  VsphereVolume: null,
  AzureDisk: null,
  PhotonPersistentDisk: null,
  PortworxVolume: null,
  ScaleIO: null,
  Local: { Path: "", FSType: null },
  StorageOS: null,
  CSI: {
    Driver: "",
    VolumeHandle: "",
    ReadOnly: false,
    FSType: "",
    VolumeAttributes: null,
    ControllerPublishSecretRef: SECRET,
    NodeStageSecretRef: SECRET,
    NodePublishSecretRef: SECRET,
    ControllerExpandSecretRef: SECRET,
    NodeExpandSecretRef: SECRET,
  },
};

export const VOLUME_SPEC: Layout = {
  Capacity: null,
  ...SOURCES,
  AccessModes: null,
  ClaimRef: null,
  PersistentVolumeReclaimPolicy: "",
  StorageClassName: "",
  MountOptions: null,
  VolumeMode: null,
  NodeAffinity: AFFINITY,
  VolumeAttributesClassName: null,
};
