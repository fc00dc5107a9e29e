import type { LabelSelector } from "@hookrig/kube-client";

export interface NameSelector {
  matchNames: string[];
}

/** With a `labelSelector`, the `nameSelector` counts for nothing, as in the operator. */
export interface NamespaceSelector {
  nameSelector?: NameSelector;
  labelSelector?: LabelSelector;
}

export interface FieldSelector {
  matchExpressions: { field: string; operator: "=" | "==" | "Equals" | "!=" | "NotEquals"; value: string }[];
}

export type WatchEventName = "Added" | "Modified" | "Deleted";

/** A binding: which objects the hook sees, and which changes run it. */
export interface KubernetesConfig {
  /** The key of its snapshot; `kubernetes` if absent. */
  name?: string;
  apiVersion?: string;
  kind: string;
  nameSelector?: NameSelector;
  namespaceSelector?: NamespaceSelector;
  labelSelector?: LabelSelector;
  fieldSelector?: FieldSelector;
  jqFilter?: string;
  executeHookOnEvents?: boolean | WatchEventName[];
  executeHookOnSynchronization?: boolean;
  waitForSynchronization?: boolean;
  allowFailure?: boolean;
  /** The operators accept any text here, and never read it. */
  resynchronizationPeriod?: string;
  keepFullObjectsInMemory?: boolean;
  includeSnapshotsFrom?: string[];
  group?: string;
  queue?: string;
}

export interface ScheduleConfig {
  /** `schedule` if absent. */
  name?: string;
  crontab: string;
  allowFailure?: boolean;
  includeSnapshotsFrom?: string[];
  group?: string;
  queue?: string;
}

export interface AdmissionRule {
  apiGroups: string[];
  apiVersions: string[];
  resources: string[];
  operations: ("CREATE" | "UPDATE" | "DELETE" | "CONNECT" | "*")[];
  scope?: "Cluster" | "Namespaced" | "*";
}

/** A validating or a mutating webhook, in shell-operator's words. */
export interface AdmissionConfig {
  name: string;
  rules?: AdmissionRule[];
  failurePolicy?: "Fail" | "Ignore";
  sideEffects?: "None" | "NoneOnDryRun";
  timeoutSeconds?: number;
  labelSelector?: LabelSelector;
  namespace?: { labelSelector: LabelSelector };
  matchConditions?: { name: string; expression: string }[];
  includeSnapshotsFrom?: string[];
  group?: string;
}

export interface ConversionConfig {
  name: string;
  crdName: string;
  conversions: { fromVersion: string; toVersion: string }[];
  includeSnapshotsFrom?: string[];
  group?: string;
}

export interface OrderedConfig {
  order: number;
}

export interface HookConfig {
  metadata?: { name?: string; path?: string };
  kubernetes?: KubernetesConfig[];
  schedule?: ScheduleConfig[];
  /** Like the next two, for a shell hook only. */
  kubernetesValidating?: AdmissionConfig[];
  kubernetesMutating?: AdmissionConfig[];
  kubernetesCustomResourceConversion?: ConversionConfig[];
  onStartup?: OrderedConfig;
  onBeforeHelm?: OrderedConfig;
  onAfterHelm?: OrderedConfig;
  onBeforeDeleteHelm?: OrderedConfig;
  onAfterDeleteHelm?: OrderedConfig;
  /** For a global hook: before the modules run. */
  onBeforeAll?: OrderedConfig;
  /** For a global hook: after the modules have run. */
  onAfterAll?: OrderedConfig;
  allowFailure?: boolean;
  queue?: string;
  settings?: { executionMinInterval?: string; executionBurst?: number };
}
