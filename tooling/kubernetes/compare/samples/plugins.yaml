# Objects that the server's own admission plugins have a say in.
- apiVersion: v1
  kind: Pod
  metadata: { name: restricted }
  namespaceLabels: { pod-security.kubernetes.io/enforce: restricted }
  spec: &safe
    securityContext:
      {
        runAsNonRoot: true,
        runAsUser: 1,
        seccompProfile: { type: RuntimeDefault },
        seLinuxOptions: { type: container_t },
        sysctls: [{ name: net.ipv4.tcp_syncookies, value: "1" }],
      }
    volumes: [{ name: scratch, emptyDir: {} }]
    containers:
      - name: app
        image: app
        securityContext:
          &closed { allowPrivilegeEscalation: false, capabilities: { drop: [ALL], add: [NET_BIND_SERVICE] } }
    ephemeralContainers: [{ name: debug, image: debug, securityContext: *closed }]
- &warned
  apiVersion: v1
  kind: Pod
  metadata: { name: warned, annotations: { container.apparmor.security.beta.kubernetes.io/app: unconfined } }
  namespaceLabels: { pod-security.kubernetes.io/warn: baseline }
  spec: &unsafe
    hostPID: true
    hostNetwork: true
    securityContext:
      {
        runAsUser: 0,
        seLinuxOptions: { type: container_engine_t, user: u },
        seccompProfile: { type: Unconfined },
        sysctls: [{ name: vm.odd, value: "1" }],
      }
    volumes: [{ name: host, hostPath: { path: /var } }, { name: nfs, nfs: { server: nfs, path: /data } }]
    initContainers:
      [
        {
          name: setup,
          image: setup,
          securityContext: { privileged: true, runAsNonRoot: false, capabilities: { add: [SYS_ADMIN, KILL] } },
        },
      ]
    containers:
      - name: app
        image: app
        ports: [{ containerPort: 80, hostPort: 80 }, { containerPort: 443, hostPort: 443 }]
        livenessProbe: { tcpSocket: { port: 80, host: other } }
        securityContext: { privileged: true, seLinuxOptions: { type: spc_t, role: r } }
- <<: *warned
  metadata: { name: warned-of-old, annotations: { seccomp.security.alpha.kubernetes.io/pod: unconfined } }
  namespaceLabels: { pod-security.kubernetes.io/warn: restricted, pod-security.kubernetes.io/warn-version: v1.18 }
- apiVersion: apps/v1
  kind: Deployment
  metadata: { name: unsafe }
  namespaceLabels: { pod-security.kubernetes.io/enforce: restricted }
  spec: { selector: { matchLabels: { app: web } }, template: { metadata: { labels: { app: web } }, spec: *unsafe } }
- apiVersion: batch/v1
  kind: CronJob
  metadata: { name: unsafe }
  namespaceLabels: { pod-security.kubernetes.io/enforce: restricted, pod-security.kubernetes.io/enforce-version: v1.24 }
  spec:
    {
      schedule: "@daily",
      jobTemplate:
        {
          spec:
            {
              template:
                { spec: { restartPolicy: Never, os: { name: windows }, containers: [{ name: app, image: app }] } },
            },
        },
    }
- apiVersion: v1
  kind: Pod
  metadata: { name: limited }
  spec: &sized
    initContainers: [{ name: setup, image: setup }]
    containers:
      [
        {
          name: app,
          image: app,
          resources: { requests: { cpu: 500m, memory: 1Gi }, limits: { cpu: "1", memory: 1Gi } },
        },
      ]
  given:
    - &range
      apiVersion: v1
      kind: LimitRange
      metadata: { name: range }
      spec:
        limits:
          - {
              type: Container,
              min: { cpu: 100m },
              max: { cpu: "2" },
              default: { cpu: "1", memory: 1Gi },
              defaultRequest: { cpu: 500m },
              maxLimitRequestRatio: { cpu: "2" },
            }
          - { type: Pod, max: { memory: 1200Mi }, min: { cpu: 200m } }
          - { type: PersistentVolumeClaim, min: { storage: 1Gi }, max: { storage: 1Ti } }
- apiVersion: v1
  kind: Pod
  metadata: { name: sandboxed }
  spec:
    runtimeClassName: sandbox
    overhead: { cpu: 100m }
    nodeSelector: { sandbox: "yes" }
    tolerations: [{ key: sandbox, operator: Equal, value: "yes", effect: NoExecute, tolerationSeconds: 5 }]
    containers: [{ name: app, image: app }]
  given:
    - apiVersion: node.k8s.io/v1
      kind: RuntimeClass
      metadata: { name: sandbox }
      handler: runsc
      overhead: { podFixed: { cpu: 100m } }
      scheduling:
        {
          nodeSelector: { sandbox: "yes", arch: amd64 },
          tolerations: [{ key: sandbox, operator: Exists, effect: NoExecute, tolerationSeconds: 6 }],
        }
- apiVersion: v1
  kind: Pod
  metadata: { name: counted }
  spec: { containers: [{ name: app, image: app, resources: { requests: { cpu: 500m }, limits: { memory: 1Gi } } }] }
  given:
    - apiVersion: v1
      kind: ResourceQuota
      metadata: { name: compute }
      spec: { scopes: [NotTerminating], hard: &compute { pods: "2", requests.cpu: 1200m, limits.memory: 2Gi } }
      status: { hard: *compute, used: { pods: "0", requests.cpu: 200m, limits.memory: 1Gi } }
- apiVersion: v1
  kind: Service
  metadata: { name: counted }
  spec: { ports: [{ name: http, port: 80 }] }
  given:
    - &counts
      apiVersion: v1
      kind: ResourceQuota
      metadata: { name: counts }
      spec:
        {
          hard:
            &hard {
              services: "1",
              services.nodeports: "0",
              requests.storage: 3Gi,
              usual.storageclass.storage.k8s.io/persistentvolumeclaims: "1",
            },
        }
      status:
        {
          hard: *hard,
          used:
            {
              services: "0",
              services.nodeports: "0",
              requests.storage: 1Gi,
              usual.storageclass.storage.k8s.io/persistentvolumeclaims: "0",
            },
        }
- apiVersion: v1
  kind: PersistentVolumeClaim
  metadata: { name: classless }
  spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 1Gi } } }
  status: { phase: Bound }
  given:
    - *range
    - *counts
    - {
        apiVersion: storage.k8s.io/v1,
        kind: StorageClass,
        metadata: { name: usual, annotations: { storageclass.beta.kubernetes.io/is-default-class: "true" } },
        provisioner: disk.example,
      }
- apiVersion: networking.k8s.io/v1
  kind: Ingress
  metadata: { name: classless }
  spec: { rules: [{ host: shop.example }] }
  given:
    - {
        apiVersion: networking.k8s.io/v1,
        kind: IngressClass,
        metadata: { name: usual, annotations: { ingressclass.kubernetes.io/is-default-class: "true" } },
        spec: { controller: a.example/ingress },
      }
