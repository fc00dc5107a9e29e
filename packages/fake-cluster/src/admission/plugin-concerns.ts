// Every write asks this, so it imports nothing of the plugins themselves.
import type { ResourceRequest } from "../api/request";
import { NAMESPACES } from "../registry/resource";
import type { Server } from "../server";

export const QUOTAS = "ResourceQuota";
export const INGRESS_CLASSES = "IngressClass.networking.k8s.io";
export const SECURITY_LABEL = "pod-security.kubernetes.io/";

/** Where each kind that makes Pods has their template. */
export const TEMPLATE_PATHS: Readonly<Record<string, string>> = {
  PodTemplate: "template",
  ReplicationController: "spec.template",
  "ReplicaSet.apps": "spec.template",
  "Deployment.apps": "spec.template",
  "StatefulSet.apps": "spec.template",
  "DaemonSet.apps": "spec.template",
  "Job.batch": "spec.template",
  "CronJob.batch": "spec.jobTemplate.spec.template",
};

/** Whether one of kube-apiserver's own admission plugins may have a say in a write. */
export function concernsPlugins(
  { store }: Server,
  { resource, namespace, subresource, verb }: ResourceRequest,
): boolean {
  if (verb === "delete" || verb === "deletecollection" || subresource === "status") return false;
  if (namespace !== "" && !store.isEmpty(QUOTAS)) return true;
  switch (resource.table) {
    case "Pod":
    case "PersistentVolumeClaim":
    case "CertificateSigningRequest.certificates.k8s.io":
    case NAMESPACES:
      return true;
    case "Ingress.networking.k8s.io":
      return !store.isEmpty(INGRESS_CLASSES);
    default: {
      const home = Object.hasOwn(TEMPLATE_PATHS, resource.table) && store.get(NAMESPACES, "", namespace);
      return Boolean(home && Object.keys(home.metadata.labels ?? {}).some((key) => key.startsWith(SECURITY_LABEL)));
    }
  }
}
