import type { Field } from "../../../fields/field";
import {
  hasHealthPort,
  hasNodePorts,
  isAlias,
  isBalanced,
  isGivenNodePorts,
  isReachedFromOutside,
  nodePortsOf,
} from "./shape";

/** Fields that only some Services have. Those of one row go together. */
const DEPENDENT_FIELDS: [isNeeded: (spec: Field) => boolean, ...keys: string[]][] = [
  [(spec) => !isAlias(spec), "clusterIP", "clusterIPs"],
  [(spec) => !isAlias(spec), "ipFamilies"],
  [(spec) => !isAlias(spec), "ipFamilyPolicy"],
  [hasHealthPort, "healthCheckNodePort"],
  [isBalanced, "allocateLoadBalancerNodePorts"],
  [isBalanced, "loadBalancerClass"],
  [isReachedFromOutside, "externalTrafficPolicy"],
];

/** An update keeps what was allocated and that it leaves out. */
export function keepAllocated(spec: Field, old: Field): void {
  const [address, list] = [() => spec.at("clusterIP"), () => spec.at("clusterIPs")];
  if (!isAlias(spec) && !isAlias(old)) spec.fill({ clusterIP: old.at("clusterIP").value });
  const isSame = address().sameAs(old.at("clusterIP"));
  if (list().isEmpty && (isSame || !isAlias(spec))) spec.set("clusterIPs", old.at("clusterIPs").value);
  // A client that knows only the older field changes the list through it.
  if (!isSame && list().sameAs(old.at("clusterIPs")))
    spec.set("clusterIPs", address().exists ? [address().text] : undefined);
  if (isGivenNodePorts(spec) && isGivenNodePorts(old)) keepNodePorts(spec, old);
  if (hasHealthPort(spec) && hasHealthPort(old))
    spec.fill({ healthCheckNodePort: old.at("healthCheckNodePort").value });
}

function keepNodePorts(spec: Field, old: Field): void {
  const byName = new Map(old.each("ports").map((port) => [port.at("name").text, port.at("nodePort").number]));
  const asked = new Set<unknown>(nodePortsOf(spec));
  for (const port of spec.each("ports")) {
    const nodePort = byName.get(port.at("name").text);
    if (!asked.has(nodePort)) port.fill({ nodePort });
  }
}

/** An update loses what its new type has no use for, unless it changes that too. */
export function dropUnneeded(spec: Field, old: Field): void {
  for (const [isNeeded, ...keys] of DEPENDENT_FIELDS) {
    if (isNeeded(old) && !isNeeded(spec) && keys.every((key) => spec.at(key).sameAs(old.at(key))))
      for (const key of keys) spec.set(key, undefined);
  }
  const held = nodePortsOf(old);
  if (hasNodePorts(old) && !hasNodePorts(spec) && nodePortsOf(spec).every((port) => held.includes(port)))
    for (const port of spec.each("ports")) port.set("nodePort", undefined);
}
