import type { HookConfig, HookFunc, KubernetesConfig } from "@hookrig/core";

const finalizer = "caretaker.example.com/cleanup";
const labelSelector = { matchLabels: { "app.kubernetes.io/managed-by": "caretaker" } };
const workloadKinds = ["Deployment", "StatefulSet"];
const heldKinds = ["ConfigMap", "PersistentVolume", "CleanupPolicy"];

interface Target {
  apiVersion: string;
  kind: string;
  namespace: string;
  name: string;
}

export const dropFinalizer = `if .metadata.finalizers then .metadata.finalizers -= ["${finalizer}"] else . end`;

const binding = (kind: string): KubernetesConfig => ({
  name: kind,
  kind,
  labelSelector,
  jqFilter: '{apiVersion, kind, namespace: (.metadata.namespace // ""), name: .metadata.name}',
  executeHookOnEvents: false,
  executeHookOnSynchronization: false,
});

export const config: HookConfig = {
  metadata: { name: "release-finalizers" },
  onAfterDeleteHelm: { order: 10 },
  kubernetes: [...workloadKinds, ...heldKinds].map(binding),
};

/** Lets go of the module's objects, once no workload is left that could put the finalizer back. */
export const handler: HookFunc = ({ snapshots, patchCollector }) => {
  const targets = (kinds: string[]) => kinds.flatMap((kind) => snapshots.get<Target>(kind));

  const running = targets(workloadKinds).map(({ kind, name }) => `${kind}/${name}`);
  // The operator retries a hook that fails, so failing is how a hook waits.
  if (running.length > 0) throw new Error(`Still running: ${running.join(", ")}`);

  for (const { apiVersion, kind, namespace, name } of targets(heldKinds)) {
    patchCollector.patchWithJQ(dropFinalizer, apiVersion, kind, namespace, name, { ignoreMissingObject: true });
  }
};
