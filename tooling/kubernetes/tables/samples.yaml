# What each kind needs in order to be created. A kind that is valid with only a name has no entry. A sample has a name
# only where the server dictates its form. None may point at a service or a URL, since the server would call it.

v1/PersistentVolumeClaim:
  spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 1Gi } } }
v1/PersistentVolume:
  spec: { accessModes: [ReadWriteOnce], capacity: { storage: 1Gi }, hostPath: { path: /data } }
v1/Pod:
  spec: &pod { containers: [{ name: app, image: app }] }
v1/PodTemplate:
  template: &template { metadata: { labels: { app: trial } }, spec: *pod }
v1/ReplicationController:
  spec: { template: *template }
v1/Service:
  spec: { ports: [{ port: 80 }] }

admissionregistration.k8s.io/v1/ValidatingAdmissionPolicy:
  spec:
    matchConstraints:
      resourceRules: [{ apiGroups: [trial.example], apiVersions: [v1], resources: [things], operations: [CREATE] }]
    validations: [{ expression: "true" }]
admissionregistration.k8s.io/v1/ValidatingAdmissionPolicyBinding:
  spec: { policyName: absent, validationActions: [Audit] }

apiextensions.k8s.io/v1/CustomResourceDefinition:
  metadata: { name: things.trial.example }
  spec:
    group: trial.example
    scope: Cluster
    names: { plural: things, kind: Thing }
    versions: [{ name: v1, served: true, storage: true, schema: { openAPIV3Schema: { type: object } } }]

apiregistration.k8s.io/v1/APIService:
  metadata: { name: v1.local.example }
  spec: { group: local.example, version: v1, groupPriorityMinimum: 1, versionPriority: 1 }

apps/v1/ControllerRevision: { revision: 1, data: {} }
apps/v1/DaemonSet: &workload
  spec: { selector: { matchLabels: { app: trial } }, template: *template }
apps/v1/Deployment: *workload
apps/v1/ReplicaSet: *workload
apps/v1/StatefulSet: *workload

autoscaling/v1/HorizontalPodAutoscaler: &autoscaler
  spec: { maxReplicas: 2, scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: app } }
autoscaling/v2/HorizontalPodAutoscaler: *autoscaler

batch/v1/Job: &job
  spec: { template: { spec: { restartPolicy: Never, containers: [{ name: app, image: app }] } } }
batch/v1/CronJob:
  spec: { schedule: "@daily", jobTemplate: *job }

certificates.k8s.io/v1/CertificateSigningRequest:
  spec:
    signerName: trial.example/signer
    usages: [client auth]
    request: LS0tLS1CRUdJTiBDRVJUSUZJQ0FURSBSRVFVRVNULS0tLS0KTUlHUE1FTUNBUUF3RURFT01Bd0dBMVVFQXd3RmRISnBZV3d3S2pBRkJnTXJaWEFESVFCTTRDeWZWamI5SCtrUQpDWUl3ZEZXUytWbS95ZnQ3SFRzUTN3dzRyc1h1R2FBQU1BVUdBeXRsY0FOQkFJdFoyb0o3Ym4wdi9lbUlEbXNkCmZoUTR4Z3paMjhrM21uUWpwZDlQMk1ISk4vL3ZENnd5Sm4wME1Wc21KdmRCZklSdERrKzRtMUwzQjhlc3Yyb20KaHdVPQotLS0tLUVORCBDRVJUSUZJQ0FURSBSRVFVRVNULS0tLS0K

discovery.k8s.io/v1/EndpointSlice: { addressType: IPv4 }

v1/Event:
  involvedObject: &regarding { kind: Pod, namespace: default, name: app }
events.k8s.io/v1/Event:
  regarding: *regarding
  eventTime: "2025-01-01T00:00:00.000000Z"
  type: Normal
  reason: Tried
  action: Try
  reportingController: trial.example/controller
  reportingInstance: one

flowcontrol.apiserver.k8s.io/v1/FlowSchema:
  spec: { priorityLevelConfiguration: { name: global-default } }
flowcontrol.apiserver.k8s.io/v1/PriorityLevelConfiguration:
  spec: { type: Limited, limited: { limitResponse: { type: Reject } } }

networking.k8s.io/v1/Ingress:
  spec: { defaultBackend: { resource: { kind: Thing, name: app } } }
networking.k8s.io/v1/IngressClass:
  spec: { controller: trial.example/controller }
networking.k8s.io/v1/IPAddress:
  metadata: { name: 192.0.2.1 }
  spec: { parentRef: { group: trial.example, resource: things, name: app } }
networking.k8s.io/v1/ServiceCIDR:
  spec: { cidrs: [198.51.100.0/24] }

node.k8s.io/v1/RuntimeClass: { handler: trial }

rbac.authorization.k8s.io/v1/ClusterRoleBinding: &binding
  roleRef: { apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: view }
rbac.authorization.k8s.io/v1/RoleBinding: *binding

resource.k8s.io/v1/ResourceSlice:
  spec: { driver: trial.example, nodeName: node, pool: { name: pool, resourceSliceCount: 1 } }

storage.k8s.io/v1/CSIStorageCapacity: { storageClassName: trial }
storage.k8s.io/v1/StorageClass: { provisioner: trial.example/driver }
storage.k8s.io/v1/VolumeAttachment:
  spec: { attacher: trial.example, nodeName: node, source: { persistentVolumeName: volume } }
storage.k8s.io/v1/VolumeAttributesClass: { driverName: trial.example, parameters: { speed: fast } }
