- {
    apiVersion: v1,
    kind: ConfigMap,
    metadata: { name: plain, labels: { app: web }, annotations: { note: text } },
    data: { a.txt: text },
    binaryData: { b.bin: AAE= },
  }
- {
    apiVersion: v1,
    kind: ConfigMap,
    metadata: { name: frozen },
    data: { a: text },
    binaryData: { b: AAE= },
    immutable: true,
  }
- {
    apiVersion: v1,
    kind: Secret,
    metadata: { name: plain },
    type: Opaque,
    data: { a: dGV4dA== },
    stringData: { b: text },
  }
- { apiVersion: v1, kind: Secret, metadata: { name: frozen }, data: { a: dGV4dA== }, immutable: true }
- {
    apiVersion: v1,
    kind: Secret,
    metadata: { name: tls },
    type: kubernetes.io/tls,
    data: { tls.crt: dGV4dA==, tls.key: dGV4dA== },
  }
- {
    apiVersion: v1,
    kind: Secret,
    metadata: { name: pull },
    type: kubernetes.io/dockerconfigjson,
    stringData: { .dockerconfigjson: "{}" },
  }
- {
    apiVersion: v1,
    kind: Secret,
    metadata: { name: old-pull },
    type: kubernetes.io/dockercfg,
    stringData: { .dockercfg: "{}" },
  }
- {
    apiVersion: v1,
    kind: Secret,
    metadata: { name: basic },
    type: kubernetes.io/basic-auth,
    stringData: { username: me },
  }
- {
    apiVersion: v1,
    kind: Secret,
    metadata: { name: ssh },
    type: kubernetes.io/ssh-auth,
    stringData: { ssh-privatekey: text },
  }
- {
    apiVersion: v1,
    kind: Secret,
    metadata: { name: token, annotations: { kubernetes.io/service-account.name: app } },
    type: kubernetes.io/service-account-token,
  }
- {
    apiVersion: v1,
    kind: ServiceAccount,
    metadata: { name: plain },
    automountServiceAccountToken: false,
    secrets: [{ name: login, namespace: shop }],
    imagePullSecrets: [{ name: pull }],
  }
- apiVersion: v1
  kind: Namespace
  metadata: { name: compared }
  spec: { finalizers: [kubernetes] }
  status:
    phase: Active
    conditions:
      [{ type: Checked, status: "True", reason: Fine, message: Fine, lastTransitionTime: &then "2020-06-01T00:00:00Z" }]
- apiVersion: v1
  kind: Node
  metadata: { name: plain }
  spec:
    podCIDR: 192.0.2.0/24
    podCIDRs: [192.0.2.0/24, "2001:db8::/64"]
    providerID: cloud://one
    unschedulable: true
    taints:
      [{ key: a.example/busy, value: "yes", effect: NoSchedule }, { key: down, effect: NoExecute, timeAdded: *then }]
  status:
    phase: Running
    capacity: { cpu: "4", memory: 8Gi, pods: "110", a.example/gpu: "1" }
    allocatable: { cpu: 3500m, pods: "110" }
    addresses: [{ type: InternalIP, address: 192.0.2.1 }, { type: Hostname, address: plain }]
    conditions:
      [{ type: Ready, status: "True", reason: Up, message: Up, lastHeartbeatTime: *then, lastTransitionTime: *then }]
    daemonEndpoints: { kubeletEndpoint: { Port: 10250 } }
    images: [{ names: [app], sizeBytes: 100 }]
    volumesInUse: [disk]
    volumesAttached: [{ name: disk, devicePath: /dev/disk }]
    runtimeHandlers: [{ name: runc, features: { recursiveReadOnlyMounts: true, userNamespaces: true } }]
    features: { supplementalGroupsPolicy: true }
    nodeInfo:
      {
        machineID: a,
        systemUUID: a,
        bootID: a,
        kernelVersion: a,
        osImage: a,
        containerRuntimeVersion: a,
        kubeletVersion: a,
        kubeProxyVersion: a,
        operatingSystem: linux,
        architecture: amd64,
        swap: { capacity: 1 },
      }
- apiVersion: v1
  kind: Node
  metadata: { name: configured }
  spec:
    { externalID: old, configSource: { configMap: &source { name: kubelet, namespace: shop, kubeletConfigKey: a } } }
  status: { config: { active: { configMap: { <<: *source, uid: a, resourceVersion: a } }, error: none } }
- apiVersion: v1
  kind: Service
  metadata: { name: plain }
  spec:
    selector: { app: web }
    ports:
      [
        { name: http, port: 80, targetPort: http, protocol: TCP, appProtocol: http },
        { name: dns, port: 53, targetPort: 5353, protocol: UDP },
      ]
    sessionAffinity: ClientIP
    sessionAffinityConfig: { clientIP: { timeoutSeconds: 60 } }
    internalTrafficPolicy: Local
    trafficDistribution: PreferClose
    publishNotReadyAddresses: true
- apiVersion: v1
  kind: Service
  metadata: { name: pinned }
  spec:
    {
      clusterIP: 10.96.0.77,
      clusterIPs: [10.96.0.77],
      ipFamilies: [IPv4],
      ipFamilyPolicy: SingleStack,
      externalIPs: [192.0.2.1],
      ports: [{ port: 80 }],
    }
- { apiVersion: v1, kind: Service, metadata: { name: headless }, spec: { clusterIP: None, selector: { app: web } } }
- { apiVersion: v1, kind: Service, metadata: { name: manual }, spec: { clusterIP: None, ports: [{ port: 80 }] } }
- { apiVersion: v1, kind: Service, metadata: { name: alias }, spec: { type: ExternalName, externalName: db.example } }
- apiVersion: v1
  kind: Service
  metadata: { name: node-port }
  spec:
    {
      type: NodePort,
      externalTrafficPolicy: Local,
      ports: [{ name: a, port: 80, nodePort: 30010 }, { name: b, port: 81 }],
    }
- apiVersion: v1
  kind: Service
  metadata: { name: balanced }
  spec:
    type: LoadBalancer
    ports: [{ port: 80 }]
    externalTrafficPolicy: Local
    healthCheckNodePort: 30020
    allocateLoadBalancerNodePorts: true
    loadBalancerIP: 192.0.2.1
    loadBalancerClass: a.example/balancer
    loadBalancerSourceRanges: [192.0.2.0/24]
  status:
    loadBalancer:
      {
        ingress:
          [
            { ip: 192.0.2.1, ipMode: Proxy, ports: [{ port: 80, protocol: TCP, error: a.example/Busy }] },
            { hostname: lb.example },
          ],
      }
    conditions:
      [{ type: Ready, status: "True", reason: Up, message: Up, observedGeneration: 1, lastTransitionTime: *then }]
- apiVersion: v1
  kind: Endpoints
  metadata: { name: plain }
  subsets:
    - addresses:
        [{ ip: 192.0.2.2, hostname: web, nodeName: node, targetRef: { kind: Pod, name: web } }, { ip: 192.0.2.1 }]
      notReadyAddresses: [{ ip: 192.0.2.3 }]
      ports: [{ name: http, port: 80, protocol: TCP, appProtocol: http }, { name: dns, port: 53 }]
- apiVersion: v1
  kind: Event
  metadata: { name: plain }
  involvedObject:
    &pod { apiVersion: v1, kind: Pod, namespace: $NAMESPACE, name: web, uid: a, resourceVersion: a, fieldPath: spec }
  reason: Started
  message: It runs
  type: Normal
  count: 2
  source: { component: kubelet, host: node }
  firstTimestamp: *then
  lastTimestamp: *then
- apiVersion: v1
  kind: Event
  metadata: { name: timed }
  involvedObject: *pod
  related: { kind: Node, name: node }
  eventTime: &instant "2020-06-01T00:00:00.000000Z"
  series: { count: 2, lastObservedTime: *instant }
  action: Start
  reason: Started
  message: It runs
  reportingComponent: a.example/controller
  reportingInstance: one
- apiVersion: events.k8s.io/v1
  kind: Event
  metadata: { name: new }
  regarding: *pod
  related: { kind: Node, name: node }
  eventTime: *instant
  series: { count: 2, lastObservedTime: *instant }
  type: Normal
  action: Start
  reason: Started
  note: It runs
  reportingController: a.example/controller
  reportingInstance: one
- apiVersion: v1
  kind: LimitRange
  metadata: { name: plain }
  spec:
    limits:
      - {
          type: Container,
          min: { cpu: 100m },
          max: { cpu: "2" },
          default: { cpu: "1" },
          defaultRequest: { cpu: 500m },
          maxLimitRequestRatio: { cpu: "4" },
        }
      - { type: Pod, max: { memory: 2Gi } }
      - { type: PersistentVolumeClaim, min: { storage: 1Gi } }
- apiVersion: v1
  kind: ResourceQuota
  metadata: { name: plain }
  spec: { hard: { requests.cpu: "4", count/jobs.batch: "5", services: "2" } }
  status: { hard: { services: "2" }, used: { services: "1" } }
- apiVersion: v1
  kind: ResourceQuota
  metadata: { name: scoped }
  spec:
    hard: { pods: "4" }
    scopes: [Terminating, BestEffort]
    scopeSelector:
      {
        matchExpressions:
          [{ scopeName: PriorityClass, operator: In, values: [high] }, { scopeName: NotBestEffort, operator: Exists }],
      }
