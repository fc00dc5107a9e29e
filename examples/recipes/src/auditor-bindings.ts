import type { HookConfig, HookFunc } from "@hookrig/core";

const apiGroup = "rbac.authorization.k8s.io";
const apiVersion = `${apiGroup}/v1`;
const name = "caretaker-auditors";

export const config: HookConfig = {
  metadata: { name: "auditor-bindings" },
  // A change of settings is no event, but it does run the Helm bindings.
  onBeforeHelm: { order: 30 },
  kubernetes: [
    {
      name: "namespaces",
      apiVersion: "v1",
      kind: "Namespace",
      labelSelector: { matchLabels: { "caretaker.example.com/audit": "true" } },
      jqFilter: "{name: .metadata.name, terminating: (.metadata.deletionTimestamp != null)}",
    },
    {
      name: "bindings",
      apiVersion,
      kind: "RoleBinding",
      nameSelector: { matchNames: [name] },
      // Only what the handler compares, so that no other change runs it.
      jqFilter: '{namespace: .metadata.namespace, subjects: [.subjects[]? | "\\(.kind)/\\(.name)"] | join(",")}',
    },
  ],
};

/** Keeps the auditors' RoleBinding in each labelled namespace, and in no other. */
export const handler: HookFunc = ({ snapshots, values, patchCollector }) => {
  const group = values.get("caretaker.auditorGroup").string();
  const namespaces = snapshots.get<{ name: string; terminating: boolean }>("namespaces");
  const missing = new Set(namespaces.filter(({ terminating }) => !terminating).map(({ name }) => name));

  for (const { namespace, subjects } of snapshots.get<{ namespace: string; subjects: string }>("bindings")) {
    if (!missing.has(namespace)) patchCollector.deleteInBackground(apiVersion, "RoleBinding", namespace, name);
    else if (subjects === `Group/${group}`) missing.delete(namespace);
  }
  for (const namespace of missing) {
    patchCollector.createOrUpdate({
      apiVersion,
      kind: "RoleBinding",
      metadata: { name, namespace },
      roleRef: { apiGroup, kind: "ClusterRole", name: "view" },
      subjects: [{ apiGroup, kind: "Group", name: group }],
    });
  }
};
