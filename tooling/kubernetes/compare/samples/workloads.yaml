- apiVersion: apps/v1
  kind: Deployment
  metadata: { name: plain }
  spec:
    <<: &selected
      selector: { matchLabels: { app: web } }
      template:
        &template { metadata: { labels: { app: web } }, spec: { containers: &containers [{ name: app, image: app }] } }
    replicas: 2
    minReadySeconds: 5
    progressDeadlineSeconds: 60
    revisionHistoryLimit: 3
    paused: true
    strategy: { type: RollingUpdate, rollingUpdate: { maxSurge: 0, maxUnavailable: 25% } }
  status:
    observedGeneration: 1
    replicas: 2
    updatedReplicas: 2
    readyReplicas: 2
    availableReplicas: 1
    unavailableReplicas: 1
    terminatingReplicas: 1
    collisionCount: 1
    conditions:
      [
        {
          <<:
            &condition {
              type: Available,
              status: "True",
              reason: Up,
              message: Up,
              lastTransitionTime: &then "2020-06-01T00:00:00Z",
            },
          lastUpdateTime: *then,
        },
      ]
- apiVersion: apps/v1
  kind: Deployment
  metadata: { name: recreated }
  spec:
    {
      selector: { matchExpressions: [{ key: app, operator: In, values: [web] }] },
      template: *template,
      strategy: { type: Recreate },
    }
- apiVersion: apps/v1
  kind: ReplicaSet
  metadata: { name: plain }
  spec: { <<: *selected, replicas: 2, minReadySeconds: 5 }
  status:
    {
      observedGeneration: 1,
      replicas: 2,
      fullyLabeledReplicas: 2,
      readyReplicas: 2,
      availableReplicas: 1,
      terminatingReplicas: 1,
      conditions: [*condition],
    }
- apiVersion: apps/v1
  kind: DaemonSet
  metadata: { name: plain }
  spec:
    {
      <<: *selected,
      minReadySeconds: 5,
      revisionHistoryLimit: 3,
      updateStrategy: { type: RollingUpdate, rollingUpdate: { maxSurge: 10%, maxUnavailable: 0 } },
    }
  status:
    {
      observedGeneration: 1,
      currentNumberScheduled: 2,
      desiredNumberScheduled: 2,
      updatedNumberScheduled: 2,
      numberMisscheduled: 1,
      numberReady: 2,
      numberAvailable: 1,
      numberUnavailable: 1,
      collisionCount: 1,
      conditions: [*condition],
    }
- apiVersion: apps/v1
  kind: StatefulSet
  metadata: { name: plain }
  spec:
    selector: { matchLabels: { app: web } }
    template:
      {
        metadata: { labels: { app: web } },
        spec: { containers: [{ name: app, image: app, volumeMounts: [{ name: data, mountPath: /data }] }] },
      }
    serviceName: web
    replicas: 2
    minReadySeconds: 5
    revisionHistoryLimit: 3
    podManagementPolicy: Parallel
    ordinals: { start: 1 }
    updateStrategy: { type: RollingUpdate, rollingUpdate: { partition: 1, maxUnavailable: 1 } }
    persistentVolumeClaimRetentionPolicy: { whenDeleted: Delete, whenScaled: Retain }
    volumeClaimTemplates:
      [{ metadata: { name: data }, spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 1Gi } } } }]
  status:
    {
      observedGeneration: 1,
      replicas: 2,
      readyReplicas: 2,
      currentReplicas: 2,
      updatedReplicas: 1,
      availableReplicas: 1,
      currentRevision: a,
      updateRevision: b,
      collisionCount: 1,
      conditions: [*condition],
    }
- {
    apiVersion: apps/v1,
    kind: StatefulSet,
    metadata: { name: manual },
    spec: { <<: *selected, updateStrategy: { type: OnDelete } },
  }
- { apiVersion: apps/v1, kind: ControllerRevision, metadata: { name: plain }, revision: 2, data: { spec: { a: b } } }
- apiVersion: batch/v1
  kind: Job
  metadata: { name: plain }
  spec:
    template: &once { spec: { restartPolicy: Never, containers: *containers } }
    parallelism: 2
    completions: 4
    backoffLimit: 3
    activeDeadlineSeconds: 600
    ttlSecondsAfterFinished: 60
    podReplacementPolicy: TerminatingOrFailed
    managedBy: a.example/controller
  status:
    {
      startTime: *then,
      active: 2,
      ready: 1,
      succeeded: 1,
      failed: 1,
      terminating: 1,
      uncountedTerminatedPods: { succeeded: [a], failed: [b] },
    }
- apiVersion: batch/v1
  kind: Job
  metadata: { name: indexed }
  spec:
    template: *once
    completionMode: Indexed
    completions: 8
    parallelism: 8
    backoffLimitPerIndex: 1
    maxFailedIndexes: 2
    podFailurePolicy:
      rules:
        - { action: FailIndex, onExitCodes: { containerName: app, operator: In, values: [1, 2] } }
        - { action: Ignore, onPodConditions: [{ type: DisruptionTarget, status: "True" }] }
    successPolicy: { rules: [{ succeededIndexes: "0,2-4", succeededCount: 2 }] }
  status:
    startTime: *then
    completionTime: "2020-06-02T00:00:00Z"
    succeeded: 2
    completedIndexes: 0,2
    failedIndexes: "1"
    conditions: [{ <<: *condition, type: SuccessCriteriaMet, lastProbeTime: *then }, { type: Complete, status: "True" }]
- apiVersion: batch/v1
  kind: Job
  metadata: { name: suspended }
  spec:
    suspend: true
    manualSelector: true
    selector: { matchLabels: { app: web } }
    template:
      {
        metadata: { labels: { app: web } },
        spec: { restartPolicy: OnFailure, nodeSelector: { disk: ssd }, containers: *containers },
      }
- apiVersion: batch/v1
  kind: CronJob
  metadata: { name: plain }
  spec:
    schedule: "*/5 * * * *"
    timeZone: Europe/Berlin
    concurrencyPolicy: Forbid
    startingDeadlineSeconds: 60
    suspend: true
    successfulJobsHistoryLimit: 2
    failedJobsHistoryLimit: 2
    jobTemplate: { metadata: { labels: { app: web } }, spec: { template: *once } }
  status: { active: [{ kind: Job, name: one }], lastScheduleTime: *then, lastSuccessfulTime: *then }
- apiVersion: autoscaling/v2
  kind: HorizontalPodAutoscaler
  metadata: { name: plain }
  spec:
    scaleTargetRef: &target { apiVersion: apps/v1, kind: Deployment, name: web }
    minReplicas: 2
    maxReplicas: 5
    behavior:
      scaleUp:
        {
          stabilizationWindowSeconds: 60,
          selectPolicy: Max,
          tolerance: 50m,
          policies: [{ type: Pods, value: 2, periodSeconds: 60 }],
        }
      scaleDown: { policies: [{ type: Percent, value: 10, periodSeconds: 30 }] }
- apiVersion: autoscaling/v2
  kind: HorizontalPodAutoscaler
  metadata: { name: metrics }
  spec:
    scaleTargetRef: *target
    maxReplicas: 5
    metrics:
      - { type: Resource, resource: { name: cpu, target: { type: Utilization, averageUtilization: 60 } } }
      - {
          type: ContainerResource,
          containerResource: { name: memory, container: app, target: { type: AverageValue, averageValue: 1Gi } },
        }
      - {
          type: Pods,
          pods:
            {
              metric: { name: load, selector: { matchLabels: { a: b } } },
              target: { type: AverageValue, averageValue: "10" },
            },
        }
      - {
          type: Object,
          object: { describedObject: *target, metric: { name: hits }, target: { type: Value, value: "10" } },
        }
      - { type: External, external: { metric: { name: queue }, target: { type: Value, value: "10" } } }
  status:
    observedGeneration: 1
    lastScaleTime: *then
    currentReplicas: 2
    desiredReplicas: 3
    conditions: [*condition]
    currentMetrics:
      - { type: Resource, resource: { name: cpu, current: { averageUtilization: 70, averageValue: 700m } } }
      - { type: ContainerResource, containerResource: { name: memory, container: app, current: { averageValue: 1Gi } } }
      - { type: Pods, pods: { metric: { name: load }, current: { averageValue: "1" } } }
      - { type: Object, object: { describedObject: *target, metric: { name: hits }, current: { value: "1" } } }
      - { type: External, external: { metric: { name: queue }, current: { value: "1" } } }
- apiVersion: autoscaling/v1
  kind: HorizontalPodAutoscaler
  metadata: { name: old }
  spec: { scaleTargetRef: *target, minReplicas: 2, maxReplicas: 5, targetCPUUtilizationPercentage: 60 }
  status:
    {
      observedGeneration: 1,
      lastScaleTime: *then,
      currentReplicas: 2,
      desiredReplicas: 3,
      currentCPUUtilizationPercentage: 70,
    }
- apiVersion: policy/v1
  kind: PodDisruptionBudget
  metadata: { name: plain }
  spec: { minAvailable: 1, selector: { matchLabels: { app: web } }, unhealthyPodEvictionPolicy: AlwaysAllow }
  status:
    {
      observedGeneration: 1,
      currentHealthy: 2,
      desiredHealthy: 1,
      disruptionsAllowed: 1,
      expectedPods: 2,
      disruptedPods: { web: *then },
      conditions: [*condition],
    }
- { apiVersion: policy/v1, kind: PodDisruptionBudget, metadata: { name: share }, spec: { maxUnavailable: 25% } }
