import { internalError } from "../../api/errors";
import type { Field } from "../../fields/field";
import { clusterIPKey, nodePortKey } from "../../store/index-keys";
import type { ClusterView } from "../cluster-view";

export const hasNodePorts = (spec: Field) => ["NodePort", "LoadBalancer"].includes(spec.at("type").text);

export const hasHealthPort = (spec: Field) =>
  spec.at("type").text === "LoadBalancer" && spec.at("externalTrafficPolicy").text === "Local";

/** Whether another Service holds this address or port. */
export function isTaken(cluster: ClusterView, service: Field, key: string): boolean {
  const [namespace, name] = [service.at("metadata.namespace").text, service.at("metadata.name").text];
  return cluster.holdersOf(key).some((holder) => holder.namespace !== namespace || holder.name !== name);
}

/** Gives a Service the cluster IP and node ports that it needs and lacks. */
export function allocate(draft: Field, cluster: ClusterView): void {
  const spec = draft.at("spec");
  const own = new Set<unknown>(spec.each("ports").map((port) => port.at("nodePort").value));
  const free = <T>(what: string, count: number, nth: (index: number) => T, key: (value: T) => string): T => {
    for (let tried = 0, start = cluster.nextSerial(); tried < count; tried++) {
      const value = nth((start + tried) % count);
      if (own.has(value) || isTaken(cluster, draft, key(value))) continue;
      own.add(value);
      return value;
    }
    throw internalError(`failed to allocate a ${what}: range is full`);
  };
  const freePort = () => free("nodePort", 2768, (index) => 30000 + index, nodePortKey);
  if (spec.at("type").text === "ExternalName") return;

  const address =
    spec.at("clusterIP").text ||
    free("serviceIP", 65_279, (index) => `10.96.${1 + (index >> 8)}.${index & 255}`, clusterIPKey);
  const isManual = address === "None" && spec.at("selector").isEmpty;
  const ipFamilyPolicy = spec.at("ipFamilyPolicy").text || (isManual ? "RequireDualStack" : "SingleStack");
  const ipFamilies =
    isManual && ipFamilyPolicy !== "SingleStack" ? ["IPv4", "IPv6"] : [address.includes(":") ? "IPv6" : "IPv4"];
  spec.fill({ clusterIP: address, clusterIPs: [address], ipFamilies, ipFamilyPolicy });
  if (hasNodePorts(spec) && spec.at("allocateLoadBalancerNodePorts").value !== false) {
    for (const port of spec.each("ports")) if (!port.at("nodePort").exists) port.set("nodePort", freePort());
  }
  if (hasHealthPort(spec) && !spec.at("healthCheckNodePort").exists) spec.set("healthCheckNodePort", freePort());
}

/** An update keeps what was allocated and that it leaves out, and loses what its new type has no use for. */
export function carryOver(spec: Field, old: Field): void {
  const dropUnchanged = (...keys: string[]) => {
    for (const key of keys) if (spec.at(key).sameAs(old.at(key))) spec.set(key, undefined);
  };
  const addressing = ["clusterIP", "clusterIPs", "ipFamilies", "ipFamilyPolicy"];
  if (spec.at("type").text === "ExternalName") dropUnchanged(...addressing, "internalTrafficPolicy");
  else {
    if (spec.at("clusterIP").exists && !spec.at("clusterIP").sameAs(old.at("clusterIP")))
      spec.set("clusterIPs", [spec.at("clusterIP").text]);
    for (const key of addressing) spec.fill({ [key]: old.at(key).value });
  }
  const oldPorts = new Map(old.each("ports").map((port) => [port.at("name").text, port.at("nodePort").value]));
  const held = new Set(oldPorts.values());
  const named = new Set(spec.each("ports").map((port) => port.at("nodePort").value));
  for (const port of spec.each("ports")) {
    const nodePort = oldPorts.get(port.at("name").text);
    if (hasNodePorts(spec)) port.fill({ nodePort: named.has(nodePort) ? undefined : nodePort });
    else if (held.has(port.at("nodePort").value)) port.set("nodePort", undefined);
  }
  if (!hasNodePorts(spec) && spec.at("externalIPs").isEmpty) dropUnchanged("externalTrafficPolicy");
  if (spec.at("type").text !== "LoadBalancer") dropUnchanged("allocateLoadBalancerNodePorts", "loadBalancerClass");
  if (hasHealthPort(spec)) spec.fill({ healthCheckNodePort: old.at("healthCheckNodePort").value });
  else dropUnchanged("healthCheckNodePort");
}
