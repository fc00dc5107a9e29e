import type { JsonObject } from "@hookrig/manifests";
import { compareBytes } from "@hookrig/manifests/internal";
import {
  age,
  type Column,
  type ColumnsByKind,
  column,
  count,
  flag,
  NONE,
  nameColumn,
  sortedSet,
  text,
  wide,
} from "./column";
import { at, conditionOf, holds, isTerminating, listAt, objectAt, textAt } from "./read";

const ROLE_PREFIX = "node-role.kubernetes.io/";

export const CLUSTER_COLUMNS: ColumnsByKind = {
  Namespace: () => [nameColumn(), text("Status", "status.phase"), age()],
  ConfigMap: () => [nameColumn(), keyCount("data", "binaryData"), age()],
  Secret: () => [nameColumn(), text("Type", "type"), keyCount("data"), age()],
  Node: () => [
    nameColumn(),
    column("Status", nodeStatus),
    column("Roles", nodeRoles),
    age(),
    text("Version", "status.nodeInfo.kubeletVersion"),
    ...wide(
      nodeAddress("Internal-IP", "InternalIP"),
      nodeAddress("External-IP", "ExternalIP"),
      text("OS-Image", "status.nodeInfo.osImage", "<unknown>"),
      text("Kernel-Version", "status.nodeInfo.kernelVersion", "<unknown>"),
      text("Container-Runtime", "status.nodeInfo.containerRuntimeVersion", "<unknown>"),
    ),
  ],
  ResourceQuota: () => [
    nameColumn(),
    column("Request", (quota) => usage(quota, false)),
    column("Limit", (quota) => usage(quota, true)),
    age(),
  ],
  ComponentStatus: () => [
    nameColumn(),
    column("Status", (component) => {
      const status = textAt(healthOf(component), "status");
      return status === "" ? "Unknown" : status === "True" ? "Healthy" : "Unhealthy";
    }),
    column("Message", (component) => textAt(healthOf(component), "message")),
    column("Error", (component) => textAt(healthOf(component), "error")),
  ],
  "Lease.coordination.k8s.io": () => [nameColumn(), text("Holder", "spec.holderIdentity"), age()],
  "RuntimeClass.node.k8s.io": () => [nameColumn(), text("Handler", "handler"), age()],
  "PriorityClass.scheduling.k8s.io": () => [
    nameColumn(),
    count("Value", "value"),
    flag("Global-Default", "globalDefault"),
    age(),
    text("PreemptionPolicy", "preemptionPolicy"),
  ],
  "APIService.apiregistration.k8s.io": () => [
    nameColumn(),
    column("Service", (api) => {
      const service = at(api, "spec.service");
      return service ? `${textAt(service, "namespace")}/${textAt(service, "name")}` : "Local";
    }),
    column("Available", availability),
    age(),
  ],
  "DeviceClass.resource.k8s.io": () => [nameColumn(), age()],
  "ResourceClaimTemplate.resource.k8s.io": () => [nameColumn(), age()],
  "ResourceClaim.resource.k8s.io": () => [nameColumn(), column("State", claimState), age()],
  "ResourceSlice.resource.k8s.io": () => [
    nameColumn(),
    text("Node", "spec.nodeName"),
    text("Driver", "spec.driver"),
    text("Pool", "spec.pool.name"),
    age(),
  ],
};

function healthOf(component: JsonObject) {
  return listAt(component, "conditions").find((condition) => at(condition, "type") === "Healthy");
}

function keyCount(...paths: string[]): Column {
  return column("Data", (object) => paths.flatMap((path) => Object.keys(objectAt(object, path))).length);
}

function nodeStatus(node: JsonObject): string {
  const readiness = holds(node, "Ready") ? "Ready" : conditionOf(node, "Ready") ? "NotReady" : "Unknown";
  return at(node, "spec.unschedulable") ? `${readiness},SchedulingDisabled` : readiness;
}

function nodeRoles(node: JsonObject): string {
  const roles = Object.entries(objectAt(node, "metadata.labels")).map(([key, value]) => {
    if (key === "kubernetes.io/role") return String(value);
    return key.startsWith(ROLE_PREFIX) ? key.slice(ROLE_PREFIX.length) : "";
  });
  return sortedSet(roles).join(",") || NONE;
}

function nodeAddress(name: string, type: string): Column {
  return column(name, (node) => {
    const found = listAt(node, "status.addresses").find((address) => at(address, "type") === type);
    return textAt(found, "address") || NONE;
  });
}

function usage(quota: JsonObject, ofLimits: boolean): string {
  const used = objectAt(quota, "status.used");
  return Object.entries(objectAt(quota, "status.hard"))
    .filter(([resource]) => resource.startsWith("limits.") === ofLimits)
    .sort(([a], [b]) => compareBytes(a, b))
    .map(([resource, hard]) => `${resource}: ${used[resource] ?? 0}/${hard}`)
    .join(", ");
}

function availability(api: JsonObject): string {
  const condition = conditionOf(api, "Available");
  const status = textAt(condition, "status") || "Unknown";
  const reason = textAt(condition, "reason");
  return status !== "True" && reason ? `${status} (${reason})` : status;
}

function claimState(claim: JsonObject): string {
  const states = isTerminating(claim) ? ["deleted"] : [];
  if (at(claim, "status.allocation")) states.push("allocated");
  if (listAt(claim, "status.reservedFor").length > 0) states.push("reserved");
  return states.join(",") || "pending";
}
