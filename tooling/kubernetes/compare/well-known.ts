import type { Json } from "@hookrig/manifests";

/** The entries of maps to which the server gives a meaning. */

type Entries = Record<string, Json[]>;

const OF_PODS: Entries = {
  "kubernetes.io/config.mirror": ["hash"],
  "controller.kubernetes.io/pod-deletion-cost": ["5", "+5", "much"],
  "scheduler.alpha.kubernetes.io/tolerations": ["[]", "{", '[{"operator":"Odd"}]'],
  "scheduler.alpha.kubernetes.io/critical-pod": [""],
  "seccomp.security.alpha.kubernetes.io/pod": ["runtime/default", "localhost/../a", "odd"],
  "container.seccomp.security.alpha.kubernetes.io/app": ["unconfined", "odd"],
  "container.apparmor.security.beta.kubernetes.io/app": ["runtime/default", "unconfined", "localhost/a", "odd"],
  "container.apparmor.security.beta.kubernetes.io/absent": ["runtime/default"],
  "security.alpha.kubernetes.io/sysctls": ["a=1"],
};

const OF_VOLUMES: Entries = {
  "volume.beta.kubernetes.io/storage-class": ["fast", "Bad_Name!"],
  "volume.beta.kubernetes.io/mount-options": ["ro"],
};

const ANNOTATIONS: Record<string, Entries> = {
  Pod: OF_PODS,
  PersistentVolume: OF_VOLUMES,
  PersistentVolumeClaim: OF_VOLUMES,
  Service: {
    "service.beta.kubernetes.io/load-balancer-source-ranges": ["192.0.2.0/24", "odd"],
    "service.kubernetes.io/topology-mode": ["Auto"],
    "service.kubernetes.io/topology-aware-hints": ["auto"],
  },
  Node: {
    "scheduler.alpha.kubernetes.io/taints": ["{", '[{"key":"a","effect":"Odd"}]'],
    "scheduler.alpha.kubernetes.io/preferAvoidPods": ["{", '{"preferAvoidPods":[{"podSignature":{}}]}'],
  },
  Secret: { "kubernetes.io/service-account.name": ["", "app"] },
  ServiceAccount: { "kubernetes.io/enforce-mountable-secrets": ["true"] },
  Endpoints: { "endpoints.kubernetes.io/over-capacity": ["truncated"] },
  Ingress: { "kubernetes.io/ingress.class": ["nginx", "other"] },
  IngressClass: { "ingressclass.kubernetes.io/is-default-class": ["true"] },
  DaemonSet: { "deprecated.daemonset.template.generation": ["5", "-1", "odd"] },
  Deployment: { "deprecated.deployment.rollback.to": ["1", "odd"] },
  CustomResourceDefinition: { "api-approved.kubernetes.io": ["unapproved", "odd"] },
  HorizontalPodAutoscaler: {
    "autoscaling.alpha.kubernetes.io/metrics": ["{", '[{"type":"Pods"}]'],
    "autoscaling.alpha.kubernetes.io/behavior": ["{", '{"ScaleUp":{"StabilizationWindowSeconds":-1}}'],
    "autoscaling.alpha.kubernetes.io/conditions": ["[]"],
  },
};

const NODE_LABELS: Entries = {
  "beta.kubernetes.io/os": ["linux"],
  "kubernetes.io/os": ["windows"],
  "failure-domain.beta.kubernetes.io/zone": ["a"],
  "node-role.kubernetes.io/master": [""],
};

const LABELS: Record<string, Entries> = {
  Node: NODE_LABELS,
  Namespace: {
    "kubernetes.io/metadata.name": ["other"],
    "pod-security.kubernetes.io/enforce": ["restricted", "odd"],
    "pod-security.kubernetes.io/warn-version": ["v1.30", "latest", "1.30"],
    "pod-security.kubernetes.io/odd": ["baseline"],
  },
  Pod: { "controller-uid": ["a"], "batch.kubernetes.io/job-name": ["other"] },
};

const RESOURCES: Entries = {
  cpu: ["1"],
  memory: ["1Gi", "100m"],
  storage: ["1Gi"],
  "ephemeral-storage": ["1Gi"],
  pods: ["1", "500m"],
  "hugepages-2Mi": ["4Mi", "3Mi"],
  "hugepages-odd": ["4Mi"],
  "a.example/gpu": ["1", "500m"],
  "requests.a.example/gpu": ["1"],
  "kubernetes.io/odd": ["1"],
};

/** `kind` is that of the object or the template that the map is in. */
export function wellKnownEntries(key: string, type: string, kind: string): [string, Json][] {
  const byKey: Record<string, Entries | undefined> = {
    annotations: ANNOTATIONS[kind],
    labels: LABELS[kind],
    nodeSelector: NODE_LABELS,
  };
  const entries = type === "{}resource.Quantity" ? RESOURCES : (byKey[key] ?? {});
  return Object.entries(entries).flatMap(([name, values]) => values.map((value): [string, Json] => [name, value]));
}

const owner = { apiVersion: "v1", kind: "ConfigMap", name: "owner", uid: "one" };

/** What to try in the metadata of any kind, beside what its schema suggests. */
export const METADATA: Entries = {
  generateName: ["a-", "A_", "a.", "a".repeat(70), "a".repeat(260)],
  finalizers: [["a.example/hold"], ["a.example/hold", "a.example/hold"], ["orphan", "foregroundDeletion"]],
  ownerReferences: [
    [owner],
    [owner, owner],
    [{ ...owner, kind: "Event" }],
    [{ ...owner, apiVersion: "a/b/c" }],
    ["one", "two", "three"].map((uid) => ({ ...owner, uid, name: uid, controller: true })),
  ],
  resourceVersion: ["0"],
};
