- apiVersion: v1
  kind: PersistentVolume
  metadata: { name: csi }
  spec:
    <<: &sized { accessModes: [ReadWriteOnce], capacity: { storage: 1Gi } }
    persistentVolumeReclaimPolicy: Delete
    storageClassName: fast
    volumeAttributesClassName: gold
    volumeMode: Filesystem
    mountOptions: [ro]
    claimRef: { namespace: shop, name: data }
    csi:
      driver: disk.example
      volumeHandle: disk
      fsType: ext4
      readOnly: true
      volumeAttributes: { a: b }
      controllerPublishSecretRef: &login { name: login, namespace: shop }
      controllerExpandSecretRef: *login
      nodeStageSecretRef: *login
      nodePublishSecretRef: *login
      nodeExpandSecretRef: *login
  status: { phase: Bound, reason: Fine, message: Fine, lastPhaseTransitionTime: &then "2020-06-01T00:00:00Z" }
- apiVersion: v1
  kind: PersistentVolume
  metadata: { name: local }
  spec:
    <<: *sized
    local: { path: /data, fsType: ext4 }
    nodeAffinity:
      { required: { nodeSelectorTerms: [{ matchExpressions: [{ key: host, operator: In, values: [node] }] }] } }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: host-path },
    spec: { <<: *sized, hostPath: { path: /data, type: Directory } },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: nfs },
    spec: { <<: *sized, nfs: { server: nfs.example, path: /data } },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: iscsi },
    spec:
      {
        <<: *sized,
        iscsi:
          {
            targetPortal: "192.0.2.4:3260",
            portals: ["192.0.2.5:3260"],
            iqn: "iqn.2020-01.example.a:disk",
            initiatorName: "iqn.2020-01.example.a:me",
            lun: 1,
            iscsiInterface: default,
            fsType: ext4,
            readOnly: true,
            chapAuthDiscovery: true,
            chapAuthSession: true,
            secretRef: *login,
          },
      },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: fc },
    spec: { <<: *sized, fc: { targetWWNs: [wwn], lun: 1 } },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: rbd },
    spec:
      {
        <<: *sized,
        rbd:
          {
            monitors: [mon],
            image: disk,
            pool: rbd,
            user: admin,
            keyring: /etc/key,
            fsType: ext4,
            readOnly: true,
            secretRef: *login,
          },
      },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: cephfs },
    spec:
      {
        <<: *sized,
        cephfs: { monitors: [mon], path: /data, user: admin, secretFile: /etc/key, readOnly: true, secretRef: *login },
      },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: gluster },
    spec: { <<: *sized, glusterfs: { endpoints: gluster, endpointsNamespace: shop, path: data, readOnly: true } },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: flex },
    spec:
      {
        <<: *sized,
        flexVolume: { driver: a.example/flex, fsType: ext4, readOnly: true, options: { a: b }, secretRef: *login },
      },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: azure-file },
    spec: { <<: *sized, azureFile: { secretName: login, secretNamespace: shop, shareName: share, readOnly: true } },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: azure-disk },
    spec: { <<: *sized, azureDisk: { diskName: disk, diskURI: "https://a.example/disk" } },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: cinder },
    spec: { <<: *sized, cinder: { volumeID: disk, fsType: ext4, readOnly: true, secretRef: *login } },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: scaleio },
    spec:
      {
        <<: *sized,
        scaleIO:
          {
            gateway: gate,
            system: s,
            volumeName: disk,
            secretRef: *login,
            sslEnabled: true,
            protectionDomain: d,
            storagePool: p,
            storageMode: ThinProvisioned,
            fsType: xfs,
            readOnly: true,
          },
      },
  }
- {
    apiVersion: v1,
    kind: PersistentVolume,
    metadata: { name: storageos },
    spec:
      {
        <<: *sized,
        storageos: { volumeName: disk, volumeNamespace: shop, fsType: ext4, readOnly: true, secretRef: *login },
      },
  }
- apiVersion: v1
  kind: PersistentVolumeClaim
  metadata: { name: pending }
  spec:
    accessModes: [ReadWriteOnce, ReadOnlyMany]
    resources: { requests: { storage: 1Gi }, limits: { storage: 2Gi } }
    selector: { matchLabels: { disk: ssd } }
    volumeMode: Block
    dataSource: { apiGroup: snapshot.storage.k8s.io, kind: VolumeSnapshot, name: monday }
- apiVersion: v1
  kind: PersistentVolumeClaim
  metadata: { name: bound }
  spec:
    accessModes: [ReadWriteOncePod]
    resources: { requests: { storage: 2Gi } }
    storageClassName: growing
    volumeName: disk
    volumeAttributesClassName: gold
    dataSourceRef: { apiGroup: a.example, kind: Backup, name: monday }
  status:
    phase: Bound
    accessModes: [ReadWriteOncePod]
    capacity: { storage: 1Gi }
    allocatedResources: { storage: 2Gi }
    allocatedResourceStatuses: { storage: NodeResizePending }
    currentVolumeAttributesClassName: gold
    modifyVolumeStatus: { targetVolumeAttributesClassName: silver, status: Pending }
    conditions:
      [
        {
          type: Resizing,
          status: "True",
          reason: Asked,
          message: Asked,
          lastProbeTime: *then,
          lastTransitionTime: *then,
        },
      ]
  given:
    [
      {
        apiVersion: storage.k8s.io/v1,
        kind: StorageClass,
        metadata: { name: growing },
        provisioner: disk.example,
        allowVolumeExpansion: true,
      },
    ]
- apiVersion: storage.k8s.io/v1
  kind: StorageClass
  metadata: { name: plain }
  provisioner: a.example/disk
  parameters: { type: ssd }
  reclaimPolicy: Retain
  mountOptions: [ro]
  allowVolumeExpansion: true
  volumeBindingMode: WaitForFirstConsumer
  allowedTopologies: [{ matchLabelExpressions: [{ key: zone, values: [a, b] }, { key: rack, values: [c] }] }]
- apiVersion: storage.k8s.io/v1
  kind: CSIDriver
  metadata: { name: disk.example }
  spec:
    attachRequired: false
    podInfoOnMount: true
    storageCapacity: true
    requiresRepublish: true
    seLinuxMount: true
    fsGroupPolicy: File
    nodeAllocatableUpdatePeriodSeconds: 60
    volumeLifecycleModes: [Persistent, Ephemeral]
    tokenRequests: [{ audience: a, expirationSeconds: 3600 }, { audience: b }]
- apiVersion: storage.k8s.io/v1
  kind: CSINode
  metadata: { name: plain }
  spec:
    {
      drivers:
        [
          { name: disk.example, nodeID: one, topologyKeys: [a.example/zone], allocatable: { count: 8 } },
          { name: b.example, nodeID: two },
        ],
    }
- {
    apiVersion: storage.k8s.io/v1,
    kind: CSIStorageCapacity,
    metadata: { name: plain },
    storageClassName: fast,
    capacity: 1Ti,
    maximumVolumeSize: 1Gi,
    nodeTopology: { matchLabels: { zone: a } },
  }
- apiVersion: storage.k8s.io/v1
  kind: VolumeAttachment
  metadata: { name: plain }
  spec: { attacher: disk.example, nodeName: node, source: { persistentVolumeName: disk } }
  status:
    {
      attached: true,
      attachmentMetadata: { device: a },
      attachError: { message: Busy, time: *then, errorCode: 8 },
      detachError: { message: Busy },
    }
- apiVersion: storage.k8s.io/v1
  kind: VolumeAttachment
  metadata: { name: inline }
  spec:
    {
      attacher: disk.example,
      nodeName: node,
      source: { inlineVolumeSpec: { accessModes: [ReadWriteOnce], csi: { driver: disk.example, volumeHandle: disk } } },
    }
- {
    apiVersion: storage.k8s.io/v1,
    kind: VolumeAttributesClass,
    metadata: { name: plain },
    driverName: disk.example,
    parameters: { speed: fast },
  }
