# The first sample of a kind gets every change of metadata, so it is a plain one.
- &pod
  apiVersion: v1
  kind: Pod
  metadata: { name: plain, labels: { app: web }, annotations: { note: text } }
  spec:
    containers:
      - name: app
        image: app:1
        imagePullPolicy: IfNotPresent
        command: [run]
        args: [--fast]
        workingDir: /srv
        stdin: true
        stdinOnce: true
        tty: true
        terminationMessagePath: /tmp/last
        terminationMessagePolicy: File
        ports:
          [
            { name: http, containerPort: 80, protocol: TCP },
            { name: dns, containerPort: 53, protocol: UDP, hostPort: 53, hostIP: 192.0.2.1 },
          ]
      - { name: helper, image: helper, ports: [{ containerPort: 81, hostPort: 81 }] }
    restartPolicy: Always
    terminationGracePeriodSeconds: 10
    activeDeadlineSeconds: 600
    serviceAccountName: app
    automountServiceAccountToken: false
    enableServiceLinks: false
    imagePullSecrets: [{ name: pull }, { name: more }]
- <<: *pod
  metadata: { name: environment }
  spec:
    volumes: [{ name: files, emptyDir: {} }]
    containers:
      - name: app
        image: app
        env:
          - { name: PLAIN, value: text }
          - { name: FIELD, valueFrom: { fieldRef: { apiVersion: v1, fieldPath: metadata.name } } }
          - {
              name: LIMIT,
              valueFrom: { resourceFieldRef: { containerName: app, resource: limits.memory, divisor: 1Mi } },
            }
          - { name: MAP, valueFrom: { configMapKeyRef: { name: settings, key: a, optional: true } } }
          - { name: SECRET, valueFrom: { secretKeyRef: { name: login, key: a, optional: false } } }
        envFrom:
          [
            { prefix: A_, configMapRef: { name: settings, optional: true } },
            { secretRef: { name: login, optional: true } },
          ]
- <<: *pod
  metadata: { name: probes }
  spec:
    containers:
      - name: app
        image: app
        livenessProbe:
          httpGet: { path: /live, port: http, host: app.example, scheme: HTTPS, httpHeaders: [{ name: X-A, value: b }] }
          initialDelaySeconds: 1
          timeoutSeconds: 2
          periodSeconds: 3
          successThreshold: 1
          failureThreshold: 4
          terminationGracePeriodSeconds: 5
        readinessProbe: { tcpSocket: { port: 80, host: app.example }, successThreshold: 2 }
        startupProbe: { grpc: { port: 90, service: health } }
        lifecycle: { postStart: { exec: { command: [start] } }, preStop: { sleep: { seconds: 5 } } }
      - name: helper
        image: helper
        livenessProbe: { exec: { command: [check] } }
        lifecycle: { postStart: { httpGet: { port: 80 } }, preStop: { tcpSocket: { port: 80 } } }
- <<: *pod
  metadata: { name: init }
  spec:
    restartPolicy: OnFailure
    initContainers:
      - { name: setup, image: setup, resources: { limits: { cpu: "1" } } }
      - {
          name: sidecar,
          image: sidecar,
          restartPolicy: Always,
          startupProbe: { tcpSocket: { port: 80 } },
          resources: { limits: { cpu: "1" } },
        }
    containers: [{ name: app, image: app }]
- <<: *pod
  metadata: { name: resources }
  spec:
    resourceClaims: [{ name: gpu, resourceClaimName: gpu }, { name: nic, resourceClaimTemplateName: nic }]
    containers:
      - name: app
        image: app
        resizePolicy:
          [{ resourceName: cpu, restartPolicy: NotRequired }, { resourceName: memory, restartPolicy: RestartContainer }]
        resources:
          requests: { cpu: 100m, memory: 64Mi, ephemeral-storage: 1Gi, a.example/gpu: "1", hugepages-2Mi: 4Mi }
          limits: { cpu: "1", memory: 128Mi, a.example/gpu: "1", hugepages-2Mi: 4Mi }
          claims: [{ name: gpu, request: first }, { name: nic }]
  status:
    phase: Running
    containerStatuses:
      [
        {
          name: app,
          image: app,
          imageID: a,
          ready: true,
          restartCount: 0,
          state: { running: {} },
          resources: { limits: { cpu: "1" } },
        },
      ]
    resourceClaimStatuses: [{ name: nic, resourceClaimName: nic-1 }]
- <<: *pod
  metadata: { name: resizable }
  spec:
    initContainers:
      [{ name: sidecar, image: sidecar, restartPolicy: Always, resources: { limits: { cpu: "1", memory: 1Gi } } }]
    containers:
      [
        {
          name: app,
          image: app,
          resources: { requests: { cpu: 100m, memory: 64Mi }, limits: { cpu: "1", memory: 128Mi } },
        },
      ]
- <<: *pod
  metadata: { name: pod-resources }
  spec:
    resources: { requests: { cpu: "1", memory: 1Gi }, limits: { cpu: "2", memory: 2Gi } }
    containers: [{ name: app, image: app, resources: { requests: { cpu: 500m }, limits: { memory: 1Gi } } }]
- <<: *pod
  metadata: { name: security }
  spec:
    os: { name: linux }
    hostUsers: false
    shareProcessNamespace: true
    securityContext:
      runAsUser: 1000
      runAsGroup: 1000
      runAsNonRoot: true
      fsGroup: 2000
      fsGroupChangePolicy: OnRootMismatch
      supplementalGroups: [3000]
      supplementalGroupsPolicy: Strict
      seLinuxChangePolicy: Recursive
      seLinuxOptions: { user: u, role: r, type: t, level: s0 }
      seccompProfile: { type: RuntimeDefault }
      appArmorProfile: { type: RuntimeDefault }
      sysctls: [{ name: net.core.somaxconn, value: "1024" }, { name: kernel.shmmax, value: "1" }]
    containers:
      - name: app
        image: app
        securityContext:
          runAsUser: 1001
          runAsGroup: 1001
          runAsNonRoot: true
          privileged: false
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          procMount: Unmasked
          capabilities: { add: [NET_BIND_SERVICE], drop: [ALL] }
          seLinuxOptions: { level: s0 }
          seccompProfile: { type: Localhost, localhostProfile: profiles/app.json }
          appArmorProfile: { type: Localhost, localhostProfile: app }
- <<: *pod
  metadata: { name: windows }
  spec:
    os: { name: windows }
    hostNetwork: true
    securityContext: { windowsOptions: { hostProcess: true, runAsUserName: 'NT AUTHORITY\SYSTEM' } }
    containers:
      - name: app
        image: app
        securityContext:
          { windowsOptions: { gmsaCredentialSpecName: login, gmsaCredentialSpec: "{}", hostProcess: true } }
- <<: *pod
  metadata: { name: network }
  spec:
    hostNetwork: true
    hostPID: true
    hostIPC: true
    hostname: web
    subdomain: shop
    setHostnameAsFQDN: true
    dnsPolicy: None
    dnsConfig: { nameservers: [192.0.2.53], searches: [shop.example], options: [{ name: ndots, value: "2" }] }
    hostAliases: [{ ip: 192.0.2.2, hostnames: [db.example] }, { ip: 192.0.2.3, hostnames: [cache] }]
    readinessGates: [{ conditionType: a.example/ready }]
    containers: [{ name: app, image: app, ports: [{ containerPort: 80, hostPort: 80 }] }]
- <<: *pod
  metadata: { name: scheduling, labels: { app: web } }
  spec:
    containers: &containers [{ name: app, image: app }]
    schedulerName: other
    priorityClassName: high
    priority: 10
    preemptionPolicy: Never
    nodeSelector: { disk: ssd }
    schedulingGates: [{ name: a.example/quota }, { name: second }]
    tolerations:
      - { key: a.example/busy, operator: Equal, value: "yes", effect: NoExecute, tolerationSeconds: 60 }
      - { operator: Exists }
    topologySpreadConstraints:
      - {
          maxSkew: 1,
          topologyKey: zone,
          whenUnsatisfiable: DoNotSchedule,
          minDomains: 2,
          labelSelector: { matchLabels: { tier: front } },
          matchLabelKeys: [app],
          nodeAffinityPolicy: Honor,
          nodeTaintsPolicy: Ignore,
        }
      - { maxSkew: 2, topologyKey: host, whenUnsatisfiable: ScheduleAnyway }
    affinity:
      nodeAffinity:
        requiredDuringSchedulingIgnoredDuringExecution:
          nodeSelectorTerms:
            - matchExpressions: [{ key: zone, operator: In, values: [a] }, { key: cores, operator: Gt, values: ["4"] }]
              matchFields: [{ key: metadata.name, operator: In, values: [node] }]
        preferredDuringSchedulingIgnoredDuringExecution:
          [{ weight: 10, preference: { matchExpressions: [{ key: fast, operator: Exists }] } }]
- <<: *pod
  metadata: { name: affinity, labels: { app: web, team: shop } }
  spec:
    containers: *containers
    affinity:
      podAffinity:
        requiredDuringSchedulingIgnoredDuringExecution:
          - topologyKey: zone
            labelSelector: { matchExpressions: [{ key: tier, operator: In, values: [db] }] }
            namespaces: [shop]
            namespaceSelector: { matchLabels: { team: shop } }
            matchLabelKeys: [app]
            mismatchLabelKeys: [team]
        preferredDuringSchedulingIgnoredDuringExecution: [{ weight: 1, podAffinityTerm: { topologyKey: zone } }]
      podAntiAffinity:
        requiredDuringSchedulingIgnoredDuringExecution:
          [{ topologyKey: host, labelSelector: { matchLabels: { app: web } } }]
        preferredDuringSchedulingIgnoredDuringExecution:
          [{ weight: 100, podAffinityTerm: { topologyKey: zone, labelSelector: {} } }]
- <<: *pod
  metadata: { name: mounts }
  spec:
    containers:
      - name: app
        image: app
        volumeMounts:
          - { name: scratch, mountPath: /scratch, subPath: a, mountPropagation: HostToContainer }
          - { name: host, mountPath: /host, subPathExpr: $(POD), readOnly: true, recursiveReadOnly: Enabled }
        volumeDevices: [{ name: claim, devicePath: /dev/disk }]
    volumes:
      - { name: scratch, emptyDir: { medium: Memory, sizeLimit: 1Gi } }
      - { name: host, hostPath: { path: /var/log, type: Directory } }
      - { name: claim, persistentVolumeClaim: { claimName: data, readOnly: true } }
      - name: own
        ephemeral:
          volumeClaimTemplate:
            metadata: { labels: { a: b } }
            spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 1Gi } } }
      - {
          name: driver,
          csi:
            {
              driver: disk.example,
              readOnly: true,
              fsType: ext4,
              volumeAttributes: { a: b },
              nodePublishSecretRef: { name: login },
            },
        }
- <<: *pod
  metadata: { name: files }
  spec:
    serviceAccountName: app
    containers: *containers
    volumes:
      - {
          name: map,
          configMap:
            {
              name: settings,
              defaultMode: 420,
              optional: true,
              items: [{ key: a, path: a, mode: 256 }, { key: b, path: b/c }],
            },
        }
      - { name: secret, secret: { secretName: login, defaultMode: 256, optional: true, items: [{ key: a, path: a }] } }
      - name: facts
        downwardAPI:
          defaultMode: 420
          items:
            - { path: labels, fieldRef: { fieldPath: metadata.labels }, mode: 256 }
            - { path: cpu, resourceFieldRef: { containerName: app, resource: limits.cpu, divisor: 1m } }
      - name: all
        projected:
          defaultMode: 420
          sources:
            - secret: { name: login, optional: true, items: [{ key: a, path: secret }] }
            - configMap: { name: settings, optional: true, items: [{ key: a, path: map }] }
            - downwardAPI: { items: [{ path: name, fieldRef: { fieldPath: metadata.name } }] }
            - serviceAccountToken: { path: token, audience: api, expirationSeconds: 3600 }
- <<: *pod
  metadata: { name: network-disks }
  spec:
    containers: *containers
    volumes:
      - { name: nfs, nfs: { server: nfs.example, path: /data, readOnly: true } }
      - {
          name: iscsi,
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
              secretRef: { name: login },
            },
        }
      - { name: fc, fc: { targetWWNs: [wwn], lun: 1, fsType: ext4, readOnly: true } }
      - { name: wwid, fc: { wwids: [id] } }
      - {
          name: rbd,
          rbd:
            {
              monitors: [mon],
              image: disk,
              pool: rbd,
              user: admin,
              keyring: /etc/key,
              fsType: ext4,
              readOnly: true,
              secretRef: { name: login },
            },
        }
      - {
          name: cephfs,
          cephfs:
            {
              monitors: [mon],
              path: /data,
              user: admin,
              secretFile: /etc/key,
              readOnly: true,
              secretRef: { name: login },
            },
        }
      - { name: gluster, glusterfs: { endpoints: gluster, path: data, readOnly: true } }
      - { name: git, gitRepo: { repository: repo, revision: main, directory: src } }
      - {
          name: flex,
          flexVolume:
            { driver: a.example/flex, fsType: ext4, readOnly: true, options: { a: b }, secretRef: { name: login } },
        }
- <<: *pod
  metadata: { name: vendor-disks }
  spec:
    containers: *containers
    volumes:
      - { name: gce, gcePersistentDisk: { pdName: disk, partition: 1, fsType: ext4, readOnly: true } }
      - { name: aws, awsElasticBlockStore: { volumeID: disk, partition: 1, fsType: ext4, readOnly: true } }
      - {
          name: azure,
          azureDisk:
            {
              diskName: disk,
              diskURI: /subscriptions/disk,
              kind: Managed,
              cachingMode: None,
              fsType: ext4,
              readOnly: true,
            },
        }
      - { name: share, azureFile: { secretName: login, shareName: share, readOnly: true } }
      - { name: cinder, cinder: { volumeID: disk, fsType: ext4, readOnly: true, secretRef: { name: login } } }
      - { name: flocker, flocker: { datasetName: data } }
      - {
          name: quobyte,
          quobyte: { registry: "registry:7861", volume: data, user: u, group: g, tenant: t, readOnly: true },
        }
      - { name: vsphere, vsphereVolume: { volumePath: disk, fsType: ext4, storagePolicyName: a, storagePolicyID: b } }
      - { name: photon, photonPersistentDisk: { pdID: disk, fsType: ext4 } }
      - { name: portworx, portworxVolume: { volumeID: disk, fsType: ext4, readOnly: true } }
      - {
          name: scaleio,
          scaleIO:
            {
              gateway: gate,
              system: s,
              volumeName: disk,
              secretRef: { name: login },
              sslEnabled: true,
              protectionDomain: d,
              storagePool: p,
              storageMode: ThinProvisioned,
              fsType: xfs,
              readOnly: true,
            },
        }
      - {
          name: storageos,
          storageos:
            { volumeName: disk, volumeNamespace: shop, fsType: ext4, readOnly: true, secretRef: { name: login } },
        }
- <<: *pod
  metadata: { name: gated }
  spec:
    hostnameOverride: web
    containers:
      - name: app
        image: app
        lifecycle: { stopSignal: SIGTERM }
        restartPolicyRules: [{ action: Restart, exitCodes: { operator: In, values: [1] } }]
    volumes:
      - name: trust
        projected:
          sources:
            - clusterTrustBundle: { signerName: a.example/signer, labelSelector: {}, optional: true, path: ca }
            - podCertificate:
                {
                  signerName: a.example/signer,
                  keyType: ED25519,
                  maxExpirationSeconds: 3600,
                  keyPath: key,
                  certificateChainPath: chain,
                }
- <<: *pod
  metadata: { name: debugged }
  spec:
    containers: *containers
    volumes: [{ name: scratch, emptyDir: {} }]
    ephemeralContainers:
      - name: debug
        image: debug
        imagePullPolicy: Always
        targetContainerName: app
        command: [sh]
        args: [-i]
        workingDir: /srv
        stdin: true
        stdinOnce: true
        tty: true
        terminationMessagePath: /tmp/last
        terminationMessagePolicy: File
        env: [{ name: A, value: b }]
        envFrom: [{ secretRef: { name: login } }]
        volumeMounts: [{ name: scratch, mountPath: /scratch }]
        securityContext: { runAsUser: 1 }
- <<: *pod
  metadata: { name: running }
  spec:
    nodeName: node
    restartPolicy: Never
    initContainers: [{ name: setup, image: setup }]
    containers: *containers
  status:
    phase: Running
    observedGeneration: 1
    reason: Fine
    message: All is well
    startTime: &then "2020-06-01T00:00:00Z"
    hostIP: 192.0.2.1
    hostIPs: [{ ip: 192.0.2.1 }, { ip: "2001:db8::1" }]
    podIP: 192.0.2.9
    podIPs: [{ ip: 192.0.2.9 }, { ip: "2001:db8::9" }]
    qosClass: BestEffort
    conditions:
      [
        {
          type: Ready,
          status: "True",
          reason: Up,
          message: Up,
          observedGeneration: 1,
          lastProbeTime: *then,
          lastTransitionTime: *then,
        },
      ]
    initContainerStatuses:
      - {
          name: setup,
          image: setup,
          imageID: a,
          ready: true,
          restartCount: 0,
          state:
            {
              terminated:
                {
                  exitCode: 0,
                  signal: 1,
                  reason: Completed,
                  message: Done,
                  startedAt: *then,
                  finishedAt: *then,
                  containerID: a,
                },
            },
        }
    containerStatuses:
      - name: app
        image: app
        imageID: a
        containerID: a
        ready: true
        started: true
        restartCount: 1
        state: { running: { startedAt: *then } }
        lastState: { waiting: { reason: Pulling, message: Pulling } }
        allocatedResources: { cpu: "1" }
        allocatedResourcesStatus: [{ name: a.example/gpu, resources: [{ resourceID: a, health: Healthy }] }]
        user: { linux: { uid: 1, gid: 1, supplementalGroups: [2] } }
        volumeMounts: [{ name: a, mountPath: /a, readOnly: true, recursiveReadOnly: Disabled }]
- apiVersion: v1
  kind: PodTemplate
  metadata: { name: plain }
  template: &template { metadata: { labels: { app: web } }, spec: { containers: *containers } }
- apiVersion: v1
  kind: ReplicationController
  metadata: { name: plain }
  spec: { replicas: 2, minReadySeconds: 5, selector: { app: web }, template: *template }
  status:
    replicas: 2
    fullyLabeledReplicas: 2
    readyReplicas: 2
    availableReplicas: 1
    observedGeneration: 1
    conditions: [{ type: ReplicaFailure, status: "False", reason: Fine, message: Fine, lastTransitionTime: *then }]
- apiVersion: v1
  kind: Binding
  metadata: { name: waiting }
  target: { apiVersion: v1, kind: Node, name: node }
  given: [{ <<: *pod, metadata: { name: waiting }, spec: { containers: *containers } }]
