import type { Resource } from "../registry/resource";
import { admissionPolicy, admissionPolicyBinding, apiService, webhookConfiguration } from "./admission";
import { horizontalPodAutoscaler } from "./autoscaler";
import { customResourceDefinition } from "./custom-resource-definition";
import { daemonSet } from "./daemon-set";
import { configMap, secret } from "./data";
import { endpointSlice, endpoints } from "./endpoints";
import { event } from "./event";
import { flowSchema, priorityLevel } from "./flow-control";
import { cronJob, job } from "./jobs";
import { namespace } from "./namespace";
import { ingress, ingressClass, networkPolicy } from "./networking";
import { node } from "./node";
import { pod, podTemplate } from "./pod";
import {
  certificateSigningRequest,
  lease,
  limitRange,
  podDisruptionBudget,
  priorityClass,
  resourceQuota,
  runtimeClass,
} from "./policies";
import { role, roleBinding, serviceAccount } from "./rbac";
import { resourceClaim, resourceClaimTemplate } from "./resource-claims";
import { service } from "./service";
import { statefulSet } from "./stateful-set";
import { persistentVolume, persistentVolumeClaim } from "./storage";
import {
  csiDriver,
  csiStorageCapacity,
  storageClass,
  volumeAttachment,
  volumeAttributesClass,
} from "./storage-drivers";
import type { Strategy } from "./strategy";
import { controllerRevision, deployment, replicaSet, replicationController } from "./workloads";

const NO_RULES: Strategy = {};

const STRATEGIES: Record<string, Strategy> = {
  APIService: apiService,
  CertificateSigningRequest: certificateSigningRequest,
  ClusterRole: role,
  ClusterRoleBinding: roleBinding,
  ConfigMap: configMap,
  ControllerRevision: controllerRevision,
  CronJob: cronJob,
  CSIDriver: csiDriver,
  CSIStorageCapacity: csiStorageCapacity,
  CustomResourceDefinition: customResourceDefinition,
  DaemonSet: daemonSet,
  Deployment: deployment,
  Endpoints: endpoints,
  EndpointSlice: endpointSlice,
  Event: event,
  FlowSchema: flowSchema,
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
  PriorityLevelConfiguration: priorityLevel,
  ReplicaSet: replicaSet,
  ReplicationController: replicationController,
  ResourceClaim: resourceClaim,
  ResourceClaimTemplate: resourceClaimTemplate,
  ResourceQuota: resourceQuota,
  Role: role,
  RoleBinding: roleBinding,
  RuntimeClass: runtimeClass,
  Secret: secret,
  Service: service,
  ServiceAccount: serviceAccount,
  StatefulSet: statefulSet,
  StorageClass: storageClass,
  ValidatingAdmissionPolicy: admissionPolicy,
  ValidatingAdmissionPolicyBinding: admissionPolicyBinding,
  ValidatingWebhookConfiguration: webhookConfiguration,
  VolumeAttachment: volumeAttachment,
  VolumeAttributesClass: volumeAttributesClass,
};

export function strategyOf({ builtIn, kind }: Resource): Strategy {
  return (builtIn && STRATEGIES[kind]) || NO_RULES;
}
