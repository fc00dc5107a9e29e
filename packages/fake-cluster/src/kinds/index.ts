import type { Resource } from "../registry/resource";
import { horizontalPodAutoscaler } from "./autoscaler";
import { customResourceDefinition } from "./custom-resource-definition";
import { configMap, secret } from "./data";
import { event } from "./event";
import { cronJob, job } from "./jobs";
import { namespace } from "./namespace";
import { endpointSlice, endpoints, ingress, ingressClass, networkPolicy } from "./networking";
import { node } from "./node";
import { pod, podTemplate } from "./pod";
import {
  certificateSigningRequest,
  lease,
  limitRange,
  podDisruptionBudget,
  priorityClass,
  webhookConfiguration,
} from "./policies";
import { role, roleBinding } from "./rbac";
import { service } from "./service";
import { csiDriver, persistentVolume, persistentVolumeClaim, storageClass } from "./storage";
import type { Strategy } from "./strategy";
import { controllerRevision, daemonSet, deployment, replicaSet, replicationController, statefulSet } from "./workloads";

const NO_RULES: Strategy = {};

const STRATEGIES: Record<string, Strategy> = {
  CertificateSigningRequest: certificateSigningRequest,
  ClusterRole: role,
  ClusterRoleBinding: roleBinding,
  ConfigMap: configMap,
  ControllerRevision: controllerRevision,
  CronJob: cronJob,
  CSIDriver: csiDriver,
  CustomResourceDefinition: customResourceDefinition,
  DaemonSet: daemonSet,
  Deployment: deployment,
  Endpoints: endpoints,
  EndpointSlice: endpointSlice,
  Event: event,
  HorizontalPodAutoscaler: horizontalPodAutoscaler,
  Ingress: ingress,
  IngressClass: ingressClass,
  Job: job,
  Lease: lease,
  LimitRange: limitRange,
  MutatingWebhookConfiguration: webhookConfiguration,
  Namespace: namespace,
  NetworkPolicy: networkPolicy,
  Node: node,
  PersistentVolume: persistentVolume,
  PersistentVolumeClaim: persistentVolumeClaim,
  Pod: pod,
  PodDisruptionBudget: podDisruptionBudget,
  PodTemplate: podTemplate,
  PriorityClass: priorityClass,
  ReplicaSet: replicaSet,
  ReplicationController: replicationController,
  Role: role,
  RoleBinding: roleBinding,
  Secret: secret,
  Service: service,
  StatefulSet: statefulSet,
  StorageClass: storageClass,
  ValidatingWebhookConfiguration: webhookConfiguration,
};

export function strategyOf({ builtIn, kind }: Resource): Strategy {
  return (builtIn && STRATEGIES[kind]) || NO_RULES;
}
