apiVersion: v1
items:
  - apiVersion: v1
    kind: Namespace
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Namespace","metadata":{"annotations":{},"labels":{"heritage":"deckhouse"},"name":"d8-monitoring"}}
      creationTimestamp: "2026-12-20T06:34:27Z"
      labels:
        heritage: deckhouse
        kubernetes.io/metadata.name: d8-monitoring
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:heritage: {}
                f:kubernetes.io/metadata.name: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: d8-monitoring
      resourceVersion: "120"
      uid: 058a4a4f-3ea1-4eb8-8839-21fab862d569
    spec:
      finalizers:
        - kubernetes
    status:
      phase: Active
  - apiVersion: v1
    kind: Namespace
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Namespace","metadata":{"annotations":{},"labels":{"heritage":"deckhouse"},"name":"d8-system"}}
      creationTimestamp: "2026-12-20T06:34:27Z"
      labels:
        heritage: deckhouse
        kubernetes.io/metadata.name: d8-system
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:heritage: {}
                f:kubernetes.io/metadata.name: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: d8-system
      resourceVersion: "121"
      uid: 8d2fae8a-c232-4275-a3f5-53c81b5fd097
    spec:
      finalizers:
        - kubernetes
    status:
      phase: Active
  - apiVersion: v1
    kind: Namespace
    metadata:
      creationTimestamp: "2026-12-20T06:32:25Z"
      labels:
        kubernetes.io/metadata.name: default
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:labels:
                .: {}
                f:kubernetes.io/metadata.name: {}
          manager: apiserver
          operation: Update
          time: "2026-12-20T06:32:25Z"
      name: default
      resourceVersion: "29"
      uid: 7ac0da87-cb88-445b-b914-4f225c162d36
    spec:
      finalizers:
        - kubernetes
    status:
      phase: Active
  - apiVersion: v1
    kind: Namespace
    metadata:
      creationTimestamp: "2026-12-20T06:32:25Z"
      labels:
        kubernetes.io/metadata.name: kube-node-lease
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:labels:
                .: {}
                f:kubernetes.io/metadata.name: {}
          manager: apiserver
          operation: Update
          time: "2026-12-20T06:32:25Z"
      name: kube-node-lease
      resourceVersion: "36"
      uid: 3dc914f4-8120-4d25-86aa-141ef6df76da
    spec:
      finalizers:
        - kubernetes
    status:
      phase: Active
  - apiVersion: v1
    kind: Namespace
    metadata:
      creationTimestamp: "2026-12-20T06:32:25Z"
      labels:
        kubernetes.io/metadata.name: kube-public
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:labels:
                .: {}
                f:kubernetes.io/metadata.name: {}
          manager: apiserver
          operation: Update
          time: "2026-12-20T06:32:25Z"
      name: kube-public
      resourceVersion: "20"
      uid: 3088d7e2-b118-4fc3-a664-e3993961bd49
    spec:
      finalizers:
        - kubernetes
    status:
      phase: Active
  - apiVersion: v1
    kind: Namespace
    metadata:
      creationTimestamp: "2026-12-20T06:32:24Z"
      labels:
        kubernetes.io/metadata.name: kube-system
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:labels:
                .: {}
                f:kubernetes.io/metadata.name: {}
          manager: apiserver
          operation: Update
          time: "2026-12-20T06:32:24Z"
      name: kube-system
      resourceVersion: "3"
      uid: a8fe2145-9b3a-42a6-8ba5-b20d7e46fca3
    spec:
      finalizers:
        - kubernetes
    status:
      phase: Active
  - apiVersion: v1
    kind: Namespace
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Namespace","metadata":{"annotations":{},"labels":{"team":"shop"},"name":"shop"}}
      creationTimestamp: "2026-12-20T06:34:27Z"
      labels:
        kubernetes.io/metadata.name: shop
        team: shop
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:kubernetes.io/metadata.name: {}
                f:team: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: shop
      resourceVersion: "122"
      uid: db7541fe-467a-4571-94c6-3b089d47ac26
    spec:
      finalizers:
        - kubernetes
    status:
      phase: Active
  - apiVersion: v1
    kind: Node
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Node","metadata":{"annotations":{},"labels":{"kubernetes.io/hostname":"master-0","node-role.kubernetes.io/control-plane":"","topology.kubernetes.io/zone":"zone-a"},"name":"master-0"},"spec":{"podCIDR":"10.111.0.0/24","taints":[{"effect":"NoSchedule","key":"node-role.kubernetes.io/control-plane"}]},"status":{"addresses":[{"address":"192.0.2.10","type":"InternalIP"}],"capacity":{"cpu":"4","memory":"16384000Ki","pods":"110"},"conditions":[{"lastHeartbeatTime":"2026-01-05T10:00:00Z","lastTransitionTime":"2026-01-01T08:00:00Z","reason":"KubeletReady","status":"True","type":"Ready"}],"nodeInfo":{"kubeletVersion":"v1.34.4"}}}
      creationTimestamp: "2026-12-20T06:34:27Z"
      labels:
        kubernetes.io/hostname: master-0
        node-role.kubernetes.io/control-plane: ""
        topology.kubernetes.io/zone: zone-a
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:kubernetes.io/hostname: {}
                f:node-role.kubernetes.io/control-plane: {}
                f:topology.kubernetes.io/zone: {}
            f:spec:
              f:podCIDR: {}
              f:podCIDRs:
                .: {}
                v:"10.111.0.0/24": {}
              f:taints: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: master-0
      resourceVersion: "123"
      uid: 0f5c9e04-0c11-489e-871d-39c3fa700261
    spec:
      podCIDR: 10.111.0.0/24
      podCIDRs:
        - 10.111.0.0/24
      taints:
        - effect: NoSchedule
          key: node-role.kubernetes.io/control-plane
    status:
      addresses:
        - address: 192.0.2.10
          type: InternalIP
      allocatable:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      capacity:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      conditions:
        - lastHeartbeatTime: "2026-01-05T10:00:00Z"
          lastTransitionTime: "2026-01-01T08:00:00Z"
          reason: KubeletReady
          status: "True"
          type: Ready
      daemonEndpoints:
        kubeletEndpoint:
          Port: 0
      nodeInfo:
        architecture: ""
        bootID: ""
        containerRuntimeVersion: ""
        kernelVersion: ""
        kubeProxyVersion: ""
        kubeletVersion: v1.34.4
        machineID: ""
        operatingSystem: ""
        osImage: ""
        systemUUID: ""
  - apiVersion: v1
    kind: Node
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Node","metadata":{"annotations":{},"labels":{"kubernetes.io/hostname":"worker-0","node-role.kubernetes.io/worker":"","topology.kubernetes.io/zone":"zone-b"},"name":"worker-0"},"spec":{"podCIDR":"10.111.1.0/24"},"status":{"addresses":[{"address":"192.0.2.11","type":"InternalIP"}],"capacity":{"cpu":"4","memory":"16384000Ki","pods":"110"},"conditions":[{"lastHeartbeatTime":"2026-01-05T10:00:00Z","lastTransitionTime":"2026-01-01T08:00:00Z","reason":"KubeletReady","status":"True","type":"Ready"}],"nodeInfo":{"kubeletVersion":"v1.34.4"}}}
      creationTimestamp: "2026-12-20T06:34:27Z"
      labels:
        kubernetes.io/hostname: worker-0
        node-role.kubernetes.io/worker: ""
        topology.kubernetes.io/zone: zone-b
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:kubernetes.io/hostname: {}
                f:node-role.kubernetes.io/worker: {}
                f:topology.kubernetes.io/zone: {}
            f:spec:
              f:podCIDR: {}
              f:podCIDRs:
                .: {}
                v:"10.111.1.0/24": {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: worker-0
      resourceVersion: "124"
      uid: 41e904cd-3450-4693-a42c-1fa7f00a5c1d
    spec:
      podCIDR: 10.111.1.0/24
      podCIDRs:
        - 10.111.1.0/24
    status:
      addresses:
        - address: 192.0.2.11
          type: InternalIP
      allocatable:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      capacity:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      conditions:
        - lastHeartbeatTime: "2026-01-05T10:00:00Z"
          lastTransitionTime: "2026-01-01T08:00:00Z"
          reason: KubeletReady
          status: "True"
          type: Ready
      daemonEndpoints:
        kubeletEndpoint:
          Port: 0
      nodeInfo:
        architecture: ""
        bootID: ""
        containerRuntimeVersion: ""
        kernelVersion: ""
        kubeProxyVersion: ""
        kubeletVersion: v1.34.4
        machineID: ""
        operatingSystem: ""
        osImage: ""
        systemUUID: ""
  - apiVersion: v1
    kind: Node
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Node","metadata":{"annotations":{},"labels":{"kubernetes.io/hostname":"worker-1","node-role.kubernetes.io/worker":"","topology.kubernetes.io/zone":"zone-c"},"name":"worker-1"},"spec":{"podCIDR":"10.111.2.0/24"},"status":{"addresses":[{"address":"192.0.2.12","type":"InternalIP"}],"capacity":{"cpu":"4","memory":"16384000Ki","pods":"110"},"conditions":[{"lastHeartbeatTime":"2026-01-05T10:00:00Z","lastTransitionTime":"2026-01-01T08:00:00Z","reason":"KubeletReady","status":"True","type":"Ready"}],"nodeInfo":{"kubeletVersion":"v1.34.4"}}}
      creationTimestamp: "2026-12-20T06:34:27Z"
      labels:
        kubernetes.io/hostname: worker-1
        node-role.kubernetes.io/worker: ""
        topology.kubernetes.io/zone: zone-c
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:kubernetes.io/hostname: {}
                f:node-role.kubernetes.io/worker: {}
                f:topology.kubernetes.io/zone: {}
            f:spec:
              f:podCIDR: {}
              f:podCIDRs:
                .: {}
                v:"10.111.2.0/24": {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: worker-1
      resourceVersion: "125"
      uid: 85a1d3d5-d66a-41a7-8efc-1afaf7e5e84e
    spec:
      podCIDR: 10.111.2.0/24
      podCIDRs:
        - 10.111.2.0/24
    status:
      addresses:
        - address: 192.0.2.12
          type: InternalIP
      allocatable:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      capacity:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      conditions:
        - lastHeartbeatTime: "2026-01-05T10:00:00Z"
          lastTransitionTime: "2026-01-01T08:00:00Z"
          reason: KubeletReady
          status: "True"
          type: Ready
      daemonEndpoints:
        kubeletEndpoint:
          Port: 0
      nodeInfo:
        architecture: ""
        bootID: ""
        containerRuntimeVersion: ""
        kernelVersion: ""
        kubeProxyVersion: ""
        kubeletVersion: v1.34.4
        machineID: ""
        operatingSystem: ""
        osImage: ""
        systemUUID: ""
  - apiVersion: v1
    kind: Node
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Node","metadata":{"annotations":{},"labels":{"kubernetes.io/hostname":"worker-2","node-role.kubernetes.io/worker":"","topology.kubernetes.io/zone":"zone-a"},"name":"worker-2"},"spec":{"podCIDR":"10.111.3.0/24","unschedulable":true},"status":{"addresses":[{"address":"192.0.2.13","type":"InternalIP"}],"capacity":{"cpu":"4","memory":"16384000Ki","pods":"110"},"conditions":[{"lastHeartbeatTime":"2026-01-05T10:00:00Z","lastTransitionTime":"2026-01-01T08:00:00Z","reason":"KubeletReady","status":"False","type":"Ready"}],"nodeInfo":{"kubeletVersion":"v1.34.4"}}}
      creationTimestamp: "2026-12-20T06:34:27Z"
      labels:
        kubernetes.io/hostname: worker-2
        node-role.kubernetes.io/worker: ""
        topology.kubernetes.io/zone: zone-a
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:kubernetes.io/hostname: {}
                f:node-role.kubernetes.io/worker: {}
                f:topology.kubernetes.io/zone: {}
            f:spec:
              f:podCIDR: {}
              f:podCIDRs:
                .: {}
                v:"10.111.3.0/24": {}
              f:unschedulable: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: worker-2
      resourceVersion: "126"
      uid: c8ee7ea9-6ad0-4183-a778-97f39a42ae82
    spec:
      podCIDR: 10.111.3.0/24
      podCIDRs:
        - 10.111.3.0/24
      unschedulable: true
    status:
      addresses:
        - address: 192.0.2.13
          type: InternalIP
      allocatable:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      capacity:
        cpu: "4"
        memory: 16000Mi
        pods: "110"
      conditions:
        - lastHeartbeatTime: "2026-01-05T10:00:00Z"
          lastTransitionTime: "2026-01-01T08:00:00Z"
          reason: KubeletReady
          status: "False"
          type: Ready
      daemonEndpoints:
        kubeletEndpoint:
          Port: 0
      nodeInfo:
        architecture: ""
        bootID: ""
        containerRuntimeVersion: ""
        kernelVersion: ""
        kubeProxyVersion: ""
        kubeletVersion: v1.34.4
        machineID: ""
        operatingSystem: ""
        osImage: ""
        systemUUID: ""
  - apiVersion: storage.k8s.io/v1
    kind: StorageClass
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"storage.k8s.io/v1","kind":"StorageClass","metadata":{"annotations":{"storageclass.kubernetes.io/is-default-class":"true"},"name":"fast"},"parameters":{"replicas":"2","thin":"yes"},"provisioner":"csi.example.com"}
        storageclass.kubernetes.io/is-default-class: "true"
      creationTimestamp: "2026-12-20T06:34:27Z"
      managedFields:
        - apiVersion: storage.k8s.io/v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
                f:storageclass.kubernetes.io/is-default-class: {}
            f:parameters:
              .: {}
              f:replicas: {}
              f:thin: {}
            f:provisioner: {}
            f:reclaimPolicy: {}
            f:volumeBindingMode: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: fast
      resourceVersion: "127"
      uid: be8c9d74-543b-40ef-a1cd-2a3246bfb9b6
    parameters:
      replicas: "2"
      thin: "yes"
    provisioner: csi.example.com
    reclaimPolicy: Delete
    volumeBindingMode: Immediate
  - apiVersion: storage.k8s.io/v1
    kind: StorageClass
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"storage.k8s.io/v1","kind":"StorageClass","metadata":{"annotations":{},"name":"slow"},"provisioner":"csi.example.com"}
      creationTimestamp: "2026-12-20T06:34:27Z"
      managedFields:
        - apiVersion: storage.k8s.io/v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
            f:provisioner: {}
            f:reclaimPolicy: {}
            f:volumeBindingMode: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:27Z"
      name: slow
      resourceVersion: "128"
      uid: 28d91ab0-50c1-49a4-97b3-b29e62c6069b
    provisioner: csi.example.com
    reclaimPolicy: Delete
    volumeBindingMode: Immediate
  - apiVersion: apps/v1
    kind: StatefulSet
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"apps/v1","kind":"StatefulSet","metadata":{"annotations":{},"labels":{"app":"metrics"},"name":"metrics","namespace":"d8-monitoring"},"spec":{"replicas":2,"selector":{"matchLabels":{"app":"metrics"}},"serviceName":"metrics","template":{"metadata":{"labels":{"app":"metrics"}},"spec":{"containers":[{"env":[{"name":"DEBUG","value":"no"}],"image":"registry.example.com/metrics:2.0","name":"main","ports":[{"containerPort":9090,"name":"http"}],"resources":{"requests":{"cpu":"250m","memory":"1Gi"}}}],"volumes":[{"configMap":{"name":"metrics"},"name":"config"}]}},"volumeClaimTemplates":[{"metadata":{"name":"data"},"spec":{"accessModes":["ReadWriteOnce"],"resources":{"requests":{"storage":"10Gi"}},"storageClassName":"slow"}}]}}
      creationTimestamp: "2026-12-20T06:34:28Z"
      generation: 1
      labels:
        app: metrics
      managedFields:
        - apiVersion: apps/v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:app: {}
            f:spec:
              f:persistentVolumeClaimRetentionPolicy:
                .: {}
                f:whenDeleted: {}
                f:whenScaled: {}
              f:podManagementPolicy: {}
              f:replicas: {}
              f:revisionHistoryLimit: {}
              f:selector: {}
              f:serviceName: {}
              f:template:
                f:metadata:
                  f:labels:
                    .: {}
                    f:app: {}
                f:spec:
                  f:containers:
                    k:{"name":"main"}:
                      .: {}
                      f:env:
                        .: {}
                        k:{"name":"DEBUG"}:
                          .: {}
                          f:name: {}
                          f:value: {}
                      f:image: {}
                      f:imagePullPolicy: {}
                      f:name: {}
                      f:ports:
                        .: {}
                        k:{"containerPort":9090,"protocol":"TCP"}:
                          .: {}
                          f:containerPort: {}
                          f:name: {}
                          f:protocol: {}
                      f:resources:
                        .: {}
                        f:requests:
                          .: {}
                          f:cpu: {}
                          f:memory: {}
                      f:terminationMessagePath: {}
                      f:terminationMessagePolicy: {}
                  f:dnsPolicy: {}
                  f:restartPolicy: {}
                  f:schedulerName: {}
                  f:securityContext: {}
                  f:terminationGracePeriodSeconds: {}
                  f:volumes:
                    .: {}
                    k:{"name":"config"}:
                      .: {}
                      f:configMap:
                        .: {}
                        f:defaultMode: {}
                        f:name: {}
                      f:name: {}
              f:updateStrategy:
                f:rollingUpdate:
                  .: {}
                  f:partition: {}
                f:type: {}
              f:volumeClaimTemplates: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:28Z"
      name: metrics
      namespace: d8-monitoring
      resourceVersion: "129"
      uid: c1dbf73f-f173-4c89-b693-640da04b1c48
    spec:
      persistentVolumeClaimRetentionPolicy:
        whenDeleted: Retain
        whenScaled: Retain
      podManagementPolicy: OrderedReady
      replicas: 2
      revisionHistoryLimit: 10
      selector:
        matchLabels:
          app: metrics
      serviceName: metrics
      template:
        metadata:
          labels:
            app: metrics
        spec:
          containers:
            - env:
                - name: DEBUG
                  value: "no"
              image: registry.example.com/metrics:2.0
              imagePullPolicy: IfNotPresent
              name: main
              ports:
                - containerPort: 9090
                  name: http
                  protocol: TCP
              resources:
                requests:
                  cpu: 250m
                  memory: 1Gi
              terminationMessagePath: /dev/termination-log
              terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Always
          schedulerName: default-scheduler
          securityContext: {}
          terminationGracePeriodSeconds: 30
          volumes:
            - configMap:
                defaultMode: 420
                name: metrics
              name: config
      updateStrategy:
        rollingUpdate:
          partition: 0
        type: RollingUpdate
      volumeClaimTemplates:
        - apiVersion: v1
          kind: PersistentVolumeClaim
          metadata:
            name: data
          spec:
            accessModes:
              - ReadWriteOnce
            resources:
              requests:
                storage: 10Gi
            storageClassName: slow
            volumeMode: Filesystem
          status:
            phase: Pending
    status:
      availableReplicas: 0
      replicas: 0
  - apiVersion: apps/v1
    kind: Deployment
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"apps/v1","kind":"Deployment","metadata":{"annotations":{},"labels":{"app":"web"},"name":"web","namespace":"shop"},"spec":{"replicas":0,"selector":{"matchLabels":{"app":"web"}},"strategy":{"rollingUpdate":{"maxSurge":"25%","maxUnavailable":0}},"template":{"metadata":{"labels":{"app":"web"}},"spec":{"containers":[{"image":"registry.example.com/web:1","name":"web","readinessProbe":{"httpGet":{"path":"/","port":8080}}}],"securityContext":{"runAsUser":0}}}}}
      creationTimestamp: "2026-12-20T06:34:29Z"
      generation: 1
      labels:
        app: web
      managedFields:
        - apiVersion: apps/v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:app: {}
            f:spec:
              f:progressDeadlineSeconds: {}
              f:replicas: {}
              f:revisionHistoryLimit: {}
              f:selector: {}
              f:strategy:
                f:rollingUpdate:
                  .: {}
                  f:maxSurge: {}
                  f:maxUnavailable: {}
                f:type: {}
              f:template:
                f:metadata:
                  f:labels:
                    .: {}
                    f:app: {}
                f:spec:
                  f:containers:
                    k:{"name":"web"}:
                      .: {}
                      f:image: {}
                      f:imagePullPolicy: {}
                      f:name: {}
                      f:readinessProbe:
                        .: {}
                        f:failureThreshold: {}
                        f:httpGet:
                          .: {}
                          f:path: {}
                          f:port: {}
                          f:scheme: {}
                        f:periodSeconds: {}
                        f:successThreshold: {}
                        f:timeoutSeconds: {}
                      f:resources: {}
                      f:terminationMessagePath: {}
                      f:terminationMessagePolicy: {}
                  f:dnsPolicy: {}
                  f:restartPolicy: {}
                  f:schedulerName: {}
                  f:securityContext:
                    .: {}
                    f:runAsUser: {}
                  f:terminationGracePeriodSeconds: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:29Z"
      name: web
      namespace: shop
      resourceVersion: "139"
      uid: 390a1119-c3cf-4c0c-8a8c-390f182ce28c
    spec:
      progressDeadlineSeconds: 600
      replicas: 0
      revisionHistoryLimit: 10
      selector:
        matchLabels:
          app: web
      strategy:
        rollingUpdate:
          maxSurge: 25%
          maxUnavailable: 0
        type: RollingUpdate
      template:
        metadata:
          labels:
            app: web
        spec:
          containers:
            - image: registry.example.com/web:1
              imagePullPolicy: IfNotPresent
              name: web
              readinessProbe:
                failureThreshold: 3
                httpGet:
                  path: /
                  port: 8080
                  scheme: HTTP
                periodSeconds: 10
                successThreshold: 1
                timeoutSeconds: 1
              resources: {}
              terminationMessagePath: /dev/termination-log
              terminationMessagePolicy: File
          dnsPolicy: ClusterFirst
          restartPolicy: Always
          schedulerName: default-scheduler
          securityContext:
            runAsUser: 0
          terminationGracePeriodSeconds: 30
    status: {}
  - apiVersion: v1
    kind: Pod
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Pod","metadata":{"annotations":{},"labels":{"app":"metrics"},"name":"metrics-0","namespace":"d8-monitoring"},"spec":{"containers":[{"env":[{"name":"DEBUG","value":"no"}],"image":"registry.example.com/metrics:2.0","name":"main","ports":[{"containerPort":9090,"name":"http"}],"resources":{"requests":{"cpu":"250m","memory":"1Gi"}}}],"nodeName":"worker-0","volumes":[{"configMap":{"name":"metrics"},"name":"config"},{"name":"data","persistentVolumeClaim":{"claimName":"data-metrics-0"}}]}}
      creationTimestamp: "2026-12-20T06:34:28Z"
      generation: 1
      labels:
        app: metrics
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:app: {}
            f:spec:
              f:containers:
                k:{"name":"main"}:
                  .: {}
                  f:env:
                    .: {}
                    k:{"name":"DEBUG"}:
                      .: {}
                      f:name: {}
                      f:value: {}
                  f:image: {}
                  f:imagePullPolicy: {}
                  f:name: {}
                  f:ports:
                    .: {}
                    k:{"containerPort":9090,"protocol":"TCP"}:
                      .: {}
                      f:containerPort: {}
                      f:name: {}
                      f:protocol: {}
                  f:resources:
                    .: {}
                    f:requests:
                      .: {}
                      f:cpu: {}
                      f:memory: {}
                  f:terminationMessagePath: {}
                  f:terminationMessagePolicy: {}
              f:dnsPolicy: {}
              f:enableServiceLinks: {}
              f:nodeName: {}
              f:restartPolicy: {}
              f:schedulerName: {}
              f:securityContext: {}
              f:terminationGracePeriodSeconds: {}
              f:volumes:
                .: {}
                k:{"name":"config"}:
                  .: {}
                  f:configMap:
                    .: {}
                    f:defaultMode: {}
                    f:name: {}
                  f:name: {}
                k:{"name":"data"}:
                  .: {}
                  f:name: {}
                  f:persistentVolumeClaim:
                    .: {}
                    f:claimName: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:28Z"
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:ownerReferences:
                .: {}
                k:{"uid":"c1dbf73f-f173-4c89-b693-640da04b1c48"}: {}
          manager: kubectl-patch
          operation: Update
          time: "2026-12-20T06:34:32Z"
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:status:
              f:phase: {}
          manager: kubectl-patch
          operation: Update
          subresource: status
          time: "2026-12-20T06:34:33Z"
      name: metrics-0
      namespace: d8-monitoring
      ownerReferences:
        - apiVersion: apps/v1
          blockOwnerDeletion: true
          controller: true
          kind: StatefulSet
          name: metrics
          uid: c1dbf73f-f173-4c89-b693-640da04b1c48
      resourceVersion: "141"
      uid: 5799233f-f7f7-4594-a547-29ffeb0d11a2
    spec:
      containers:
        - env:
            - name: DEBUG
              value: "no"
          image: registry.example.com/metrics:2.0
          imagePullPolicy: IfNotPresent
          name: main
          ports:
            - containerPort: 9090
              name: http
              protocol: TCP
          resources:
            requests:
              cpu: 250m
              memory: 1Gi
          terminationMessagePath: /dev/termination-log
          terminationMessagePolicy: File
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: worker-0
      restartPolicy: Always
      schedulerName: default-scheduler
      securityContext: {}
      terminationGracePeriodSeconds: 30
      volumes:
        - configMap:
            defaultMode: 420
            name: metrics
          name: config
        - name: data
          persistentVolumeClaim:
            claimName: data-metrics-0
    status:
      phase: Running
      qosClass: Burstable
  - apiVersion: v1
    kind: Pod
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Pod","metadata":{"annotations":{},"labels":{"app":"metrics"},"name":"metrics-1","namespace":"d8-monitoring"},"spec":{"containers":[{"env":[{"name":"DEBUG","value":"no"}],"image":"registry.example.com/metrics:2.0","name":"main","ports":[{"containerPort":9090,"name":"http"}],"resources":{"requests":{"cpu":"250m","memory":"1Gi"}}}],"nodeName":"worker-1","volumes":[{"configMap":{"name":"metrics"},"name":"config"},{"name":"data","persistentVolumeClaim":{"claimName":"data-metrics-1"}}]}}
      creationTimestamp: "2026-12-20T06:34:29Z"
      generation: 1
      labels:
        app: metrics
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:app: {}
            f:spec:
              f:containers:
                k:{"name":"main"}:
                  .: {}
                  f:env:
                    .: {}
                    k:{"name":"DEBUG"}:
                      .: {}
                      f:name: {}
                      f:value: {}
                  f:image: {}
                  f:imagePullPolicy: {}
                  f:name: {}
                  f:ports:
                    .: {}
                    k:{"containerPort":9090,"protocol":"TCP"}:
                      .: {}
                      f:containerPort: {}
                      f:name: {}
                      f:protocol: {}
                  f:resources:
                    .: {}
                    f:requests:
                      .: {}
                      f:cpu: {}
                      f:memory: {}
                  f:terminationMessagePath: {}
                  f:terminationMessagePolicy: {}
              f:dnsPolicy: {}
              f:enableServiceLinks: {}
              f:nodeName: {}
              f:restartPolicy: {}
              f:schedulerName: {}
              f:securityContext: {}
              f:terminationGracePeriodSeconds: {}
              f:volumes:
                .: {}
                k:{"name":"config"}:
                  .: {}
                  f:configMap:
                    .: {}
                    f:defaultMode: {}
                    f:name: {}
                  f:name: {}
                k:{"name":"data"}:
                  .: {}
                  f:name: {}
                  f:persistentVolumeClaim:
                    .: {}
                    f:claimName: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:29Z"
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:ownerReferences:
                .: {}
                k:{"uid":"c1dbf73f-f173-4c89-b693-640da04b1c48"}: {}
          manager: kubectl-patch
          operation: Update
          time: "2026-12-20T06:34:34Z"
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:status:
              f:phase: {}
          manager: kubectl-patch
          operation: Update
          subresource: status
          time: "2026-12-20T06:34:35Z"
      name: metrics-1
      namespace: d8-monitoring
      ownerReferences:
        - apiVersion: apps/v1
          blockOwnerDeletion: true
          controller: true
          kind: StatefulSet
          name: metrics
          uid: c1dbf73f-f173-4c89-b693-640da04b1c48
      resourceVersion: "143"
      uid: df841a9a-6848-4a4e-9b41-90d5618eb5e8
    spec:
      containers:
        - env:
            - name: DEBUG
              value: "no"
          image: registry.example.com/metrics:2.0
          imagePullPolicy: IfNotPresent
          name: main
          ports:
            - containerPort: 9090
              name: http
              protocol: TCP
          resources:
            requests:
              cpu: 250m
              memory: 1Gi
          terminationMessagePath: /dev/termination-log
          terminationMessagePolicy: File
      dnsPolicy: ClusterFirst
      enableServiceLinks: true
      nodeName: worker-1
      restartPolicy: Always
      schedulerName: default-scheduler
      securityContext: {}
      terminationGracePeriodSeconds: 30
      volumes:
        - configMap:
            defaultMode: 420
            name: metrics
          name: config
        - name: data
          persistentVolumeClaim:
            claimName: data-metrics-1
    status:
      phase: Running
      qosClass: Burstable
  - apiVersion: v1
    kind: PersistentVolumeClaim
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"PersistentVolumeClaim","metadata":{"annotations":{},"finalizers":["kubernetes.io/pvc-protection"],"labels":{"app":"metrics"},"name":"data-metrics-0","namespace":"d8-monitoring"},"spec":{"accessModes":["ReadWriteOnce"],"resources":{"requests":{"storage":"10Gi"}},"storageClassName":"slow"}}
      creationTimestamp: "2026-12-20T06:34:28Z"
      finalizers:
        - kubernetes.io/pvc-protection
      labels:
        app: metrics
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:finalizers:
                .: {}
                v:"kubernetes.io/pvc-protection": {}
              f:labels:
                .: {}
                f:app: {}
            f:spec:
              f:accessModes: {}
              f:resources:
                f:requests:
                  .: {}
                  f:storage: {}
              f:storageClassName: {}
              f:volumeMode: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:28Z"
      name: data-metrics-0
      namespace: d8-monitoring
      resourceVersion: "130"
      uid: 01798ed9-a86f-4f80-a8e3-39b6da13e488
    spec:
      accessModes:
        - ReadWriteOnce
      resources:
        requests:
          storage: 10Gi
      storageClassName: slow
      volumeMode: Filesystem
    status:
      phase: Pending
  - apiVersion: v1
    kind: PersistentVolumeClaim
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"PersistentVolumeClaim","metadata":{"annotations":{},"finalizers":["kubernetes.io/pvc-protection"],"labels":{"app":"metrics"},"name":"data-metrics-1","namespace":"d8-monitoring"},"spec":{"accessModes":["ReadWriteOnce"],"resources":{"requests":{"storage":"10Gi"}},"storageClassName":"slow"}}
      creationTimestamp: "2026-12-20T06:34:28Z"
      deletionGracePeriodSeconds: 0
      deletionTimestamp: "2026-12-20T06:34:36Z"
      finalizers:
        - kubernetes.io/pvc-protection
      labels:
        app: metrics
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:finalizers:
                .: {}
                v:"kubernetes.io/pvc-protection": {}
              f:labels:
                .: {}
                f:app: {}
            f:spec:
              f:accessModes: {}
              f:resources:
                f:requests:
                  .: {}
                  f:storage: {}
              f:storageClassName: {}
              f:volumeMode: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:28Z"
      name: data-metrics-1
      namespace: d8-monitoring
      resourceVersion: "144"
      uid: 969884be-8468-4646-95b7-f639cd358f76
    spec:
      accessModes:
        - ReadWriteOnce
      resources:
        requests:
          storage: 10Gi
      storageClassName: slow
      volumeMode: Filesystem
    status:
      phase: Pending
  - apiVersion: v1
    kind: Service
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Service","metadata":{"annotations":{},"labels":{"app":"metrics"},"name":"metrics","namespace":"d8-monitoring"},"spec":{"ports":[{"port":80,"targetPort":"http"}],"selector":{"app":"metrics"}}}
      creationTimestamp: "2026-12-20T06:34:29Z"
      labels:
        app: metrics
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:app: {}
            f:spec:
              f:internalTrafficPolicy: {}
              f:ports:
                .: {}
                k:{"port":80,"protocol":"TCP"}:
                  .: {}
                  f:port: {}
                  f:protocol: {}
                  f:targetPort: {}
              f:selector: {}
              f:sessionAffinity: {}
              f:type: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:29Z"
      name: metrics
      namespace: d8-monitoring
      resourceVersion: "137"
      uid: 9949c848-2686-4d67-8571-14df7a9383ba
    spec:
      clusterIP: 10.96.37.180
      clusterIPs:
        - 10.96.37.180
      internalTrafficPolicy: Cluster
      ipFamilies:
        - IPv4
      ipFamilyPolicy: SingleStack
      ports:
        - port: 80
          protocol: TCP
          targetPort: http
      selector:
        app: metrics
      sessionAffinity: None
      type: ClusterIP
    status:
      loadBalancer: {}
  - apiVersion: v1
    kind: Service
    metadata:
      creationTimestamp: "2026-12-20T06:32:28Z"
      labels:
        component: apiserver
        provider: kubernetes
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:metadata:
              f:labels:
                .: {}
                f:component: {}
                f:provider: {}
            f:spec:
              f:clusterIP: {}
              f:internalTrafficPolicy: {}
              f:ipFamilyPolicy: {}
              f:ports:
                .: {}
                k:{"port":443,"protocol":"TCP"}:
                  .: {}
                  f:name: {}
                  f:port: {}
                  f:protocol: {}
                  f:targetPort: {}
              f:sessionAffinity: {}
              f:type: {}
          manager: apiserver
          operation: Update
          time: "2026-12-20T06:32:28Z"
      name: kubernetes
      namespace: default
      resourceVersion: "65"
      uid: 57844b48-06c0-4e79-98be-b5c7093e8cd3
    spec:
      clusterIP: 10.96.0.1
      clusterIPs:
        - 10.96.0.1
      internalTrafficPolicy: Cluster
      ipFamilies:
        - IPv4
      ipFamilyPolicy: SingleStack
      ports:
        - name: https
          port: 443
          protocol: TCP
          targetPort: 23002
      sessionAffinity: None
      type: ClusterIP
    status:
      loadBalancer: {}
  - apiVersion: v1
    data:
      settings.json: eyJkb21haW4iOiJjbHVzdGVyLmV4YW1wbGUifQ==
    kind: Secret
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","kind":"Secret","metadata":{"annotations":{},"name":"cluster-settings","namespace":"d8-system"},"stringData":{"settings.json":"{\"domain\":\"cluster.example\"}"}}
      creationTimestamp: "2026-12-20T06:34:29Z"
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:data:
              .: {}
              f:settings.json: {}
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
            f:type: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:29Z"
      name: cluster-settings
      namespace: d8-system
      resourceVersion: "138"
      uid: 886867aa-58c3-4f2b-bdc7-34dafc0ab215
    type: Opaque
  - apiVersion: v1
    data:
      mode: "0644"
      rules.yaml: |
        ---
        groups: []
        ---
        # кластер
      since: "2026-01-01"
    kind: ConfigMap
    metadata:
      annotations:
        kubectl.kubernetes.io/last-applied-configuration: |
          {"apiVersion":"v1","data":{"mode":"0644","rules.yaml":"---\ngroups: []\n---\n# кластер\n","since":"2026-01-01"},"kind":"ConfigMap","metadata":{"annotations":{},"labels":{"app":"metrics"},"name":"metrics","namespace":"d8-monitoring"}}
      creationTimestamp: "2026-12-20T06:34:29Z"
      labels:
        app: metrics
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:data:
              .: {}
              f:mode: {}
              f:rules.yaml: {}
              f:since: {}
            f:metadata:
              f:annotations:
                .: {}
                f:kubectl.kubernetes.io/last-applied-configuration: {}
              f:labels:
                .: {}
                f:app: {}
          manager: kubectl-client-side-apply
          operation: Update
          time: "2026-12-20T06:34:29Z"
      name: metrics
      namespace: d8-monitoring
      resourceVersion: "135"
      uid: 91fa49a6-def7-412c-8701-3240df5280f6
  - apiVersion: v1
    data:
      since: "2026-12-20"
    kind: ConfigMap
    metadata:
      creationTimestamp: "2026-12-20T06:32:24Z"
      managedFields:
        - apiVersion: v1
          fieldsType: FieldsV1
          fieldsV1:
            f:data:
              .: {}
              f:since: {}
          manager: apiserver
          operation: Update
          time: "2026-12-20T06:32:24Z"
      name: kube-apiserver-legacy-service-account-token-tracking
      namespace: kube-system
      resourceVersion: "12"
      uid: d11e3cd6-ce75-4895-b15a-d1fbe49d53cf
kind: List
metadata:
  resourceVersion: ""
