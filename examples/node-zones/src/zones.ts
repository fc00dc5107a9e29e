import type { HookConfig, HookFunc } from "@hookrig/runtime";

export const USABLE_LABEL = "zones.example.com/usable";

export const nodeFilter = `{
  name: .metadata.name,
  zone: .metadata.labels["topology.kubernetes.io/zone"],
  ready: (any(.status.conditions[]?; .type == "Ready" and .status == "True") and .spec.unschedulable != true)
}`;

export interface Node {
  name: string;
  zone: string | null;
  ready: boolean;
}

export const config: HookConfig = {
  metadata: { name: "zones" },
  kubernetes: [{ name: "nodes", apiVersion: "v1", kind: "Node", jqFilter: nodeFilter }],
};

/** Finds the zones that can take Pods, and tells Helm, the cluster and Prometheus. */
export const handler: HookFunc = ({ snapshots, values, patchCollector, metricsCollector, logger }) => {
  const zonesBefore = values.arrayCount("nodeZones.internal.zones");
  const excluded = values.getRaw<string[]>("nodeZones.excludedZones") ?? [];

  const nodesByZone = new Map<string, string[]>();
  for (const { name, zone, ready } of snapshots.get<Node>("nodes")) {
    const usable = ready && zone !== null && !excluded.includes(zone);
    if (usable) nodesByZone.set(zone, [...(nodesByZone.get(zone) ?? []), name]);
    else logger.warn("Node is left out", { node: name, zone, ready });
    // The filter leaves this label out, so writing it does not run the hook again.
    const patch = { metadata: { labels: { [USABLE_LABEL]: String(usable) } } };
    patchCollector.patchWithMerge(patch, "v1", "Node", "", name, { ignoreMissingObject: true });
  }
  if (nodesByZone.size === 0 && zonesBefore > 0) throw new Error("no zone is left; keeping the last known ones");

  const zones = [...nodesByZone.keys()].sort().map((name) => ({ name, nodes: nodesByZone.get(name) ?? [] }));
  values.set("nodeZones.internal.zones", zones);
  patchCollector.createOrUpdate({
    apiVersion: "v1",
    kind: "ConfigMap",
    metadata: { name: "zones", namespace: "kube-system" },
    data: Object.fromEntries(zones.map(({ name, nodes }) => [name, nodes.join(",")])),
  });
  metricsCollector.expire("zones");
  for (const { name, nodes } of zones) {
    metricsCollector.set("node_zones_usable_nodes", nodes.length, { zone: name }, { group: "zones" });
  }
  logger.info("Zones found", { count: zones.length });
};
