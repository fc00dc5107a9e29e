- {
    apiVersion: scheduling.k8s.io/v1,
    kind: PriorityClass,
    metadata: { name: plain },
    value: 1000,
    globalDefault: false,
    description: Urgent,
    preemptionPolicy: Never,
  }
- apiVersion: coordination.k8s.io/v1
  kind: Lease
  metadata: { name: plain }
  spec:
    {
      holderIdentity: one,
      leaseDurationSeconds: 15,
      leaseTransitions: 1,
      acquireTime: &instant "2020-06-01T00:00:00.000000Z",
      renewTime: *instant,
      strategy: OldestEmulationVersion,
      preferredHolder: two,
    }
- apiVersion: node.k8s.io/v1
  kind: RuntimeClass
  metadata: { name: plain }
  handler: runsc
  overhead: { podFixed: { cpu: 100m } }
  scheduling:
    { nodeSelector: { sandbox: "yes" }, tolerations: [{ key: sandbox, operator: Exists, effect: NoSchedule }] }
- apiVersion: flowcontrol.apiserver.k8s.io/v1
  kind: FlowSchema
  metadata: { name: plain }
  spec:
    priorityLevelConfiguration: { name: global-default }
    matchingPrecedence: 500
    distinguisherMethod: { type: ByUser }
    rules:
      - subjects:
          [
            { kind: User, user: { name: alice } },
            { kind: Group, group: { name: team } },
            { kind: ServiceAccount, serviceAccount: { namespace: shop, name: app } },
          ]
        resourceRules:
          [{ verbs: [get], apiGroups: [apps], resources: [deployments], namespaces: [shop], clusterScope: true }]
        nonResourceRules: [{ verbs: [get], nonResourceURLs: [/healthz] }]
  status:
    {
      conditions:
        [
          &condition {
            type: Dangling,
            status: "False",
            reason: Found,
            message: Found,
            lastTransitionTime: "2020-06-01T00:00:00Z",
          },
        ],
    }
- apiVersion: flowcontrol.apiserver.k8s.io/v1
  kind: PriorityLevelConfiguration
  metadata: { name: plain }
  spec:
    type: Limited
    limited:
      {
        nominalConcurrencyShares: 5,
        lendablePercent: 10,
        borrowingLimitPercent: 20,
        limitResponse: { type: Queue, queuing: { queues: 16, handSize: 4, queueLengthLimit: 10 } },
      }
  status: { conditions: [*condition] }
- apiVersion: resource.k8s.io/v1
  kind: DeviceClass
  metadata: { name: plain }
  spec:
    selectors: &selectors [{ cel: { expression: "device.driver == 'gpu.example'" } }]
    config: [{ opaque: &opaque { driver: gpu.example, parameters: { mode: fast } } }]
    extendedResourceName: a.example/gpu
- apiVersion: resource.k8s.io/v1
  kind: ResourceClaim
  metadata: { name: plain }
  spec:
    devices:
      requests:
        - {
            name: first,
            exactly: { deviceClassName: gpu, allocationMode: ExactCount, count: 2, selectors: *selectors },
          }
        - {
            name: second,
            firstAvailable:
              [
                { name: large, deviceClassName: gpu, allocationMode: All, selectors: *selectors },
                { name: small, deviceClassName: gpu, count: 1 },
              ],
          }
      constraints: [{ requests: [first], matchAttribute: gpu.example/model }]
      config: [{ requests: [second/large], opaque: *opaque }]
  status:
    allocation:
      nodeSelector: &nodes { nodeSelectorTerms: [{ matchExpressions: [{ key: zone, operator: In, values: [a] }] }] }
      devices:
        results: [{ request: first, driver: gpu.example, pool: pool, device: one }]
        config: [{ source: FromClaim, requests: [first], opaque: *opaque }]
    reservedFor: [{ apiGroup: apps, resource: deployments, name: web, uid: a }]
    devices:
      - {
          driver: gpu.example,
          pool: pool,
          device: one,
          conditions: [*condition],
          data: { a: b },
          networkData: { interfaceName: eth0, hardwareAddress: a, ips: [192.0.2.1/24] },
        }
- apiVersion: resource.k8s.io/v1
  kind: ResourceClaimTemplate
  metadata: { name: plain }
  spec:
    metadata: { labels: { a: b } }
    spec:
      devices:
        requests:
          - name: first
            exactly:
              deviceClassName: gpu
              capacity: { requests: { memory: 1Gi } }
              tolerations: [{ key: hot, operator: Equal, value: "yes", effect: NoExecute, tolerationSeconds: 5 }]
- apiVersion: resource.k8s.io/v1
  kind: ResourceSlice
  metadata: { name: plain }
  spec:
    driver: gpu.example
    nodeName: node
    pool: &pool { name: pool, generation: 1, resourceSliceCount: 1 }
    devices:
      - name: one
        attributes:
          { model: { string: a }, cores: { int: 4 }, gpu.example/fast: { bool: true }, driver: { version: 1.2.3 } }
        capacity: { memory: { value: 1Gi } }
      - name: two
- apiVersion: resource.k8s.io/v1
  kind: ResourceSlice
  metadata: { name: gated }
  spec:
    driver: gpu.example
    nodeSelector: *nodes
    pool: *pool
    sharedCounters: [{ name: memory, counters: &counters { size: { value: 1Gi } } }]
    devices:
      - name: one
        consumesCounters: [{ counterSet: memory, counters: *counters }]
        taints: [{ key: hot, value: "yes", effect: NoSchedule }]
        bindsToNode: true
        bindingConditions: [Up]
        bindingFailureConditions: [Down]
        allowMultipleAllocations: true
        capacity:
          { memory: { value: 1Gi, requestPolicy: { default: 1Mi, validRange: { min: 1Mi, max: 1Gi, step: 1Mi } } } }
