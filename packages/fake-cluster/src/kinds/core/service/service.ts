import type { Field } from "../../../fields/field";
import { balancerWarnings, checkBalancerPoint } from "../../shared/load-balancer-status";
import type { Strategy } from "../../strategy";
import { allocate } from "./allocation";
import { dropUnneeded, keepAllocated } from "./carry-over";
import { checkService } from "./checks";
import { hasNodePorts, isAlias, isBalanced, isReachedFromOutside, spelledOut, typeOf } from "./shape";
import { checkServiceUpdate } from "./update-checks";
import { serviceWarnings } from "./warnings";

function defaults(draft: Field): void {
  const spec = draft.ensure("spec").fill({ type: "ClusterIP", sessionAffinity: "None" });
  const affinity = spec.at("sessionAffinity").text;
  if (affinity === "None") spec.set("sessionAffinityConfig", undefined);
  if (affinity === "ClientIP") spec.ensure("sessionAffinityConfig.clientIP").fill({ timeoutSeconds: 10800 });
  for (const port of spec.each("ports"))
    port.fill({ protocol: "TCP" }).set("targetPort", port.at("targetPort").value || port.at("port").value);
  if (isReachedFromOutside(spec)) spec.fill({ externalTrafficPolicy: "Cluster" });
  if (!isAlias(spec)) spec.fillUnset({ internalTrafficPolicy: "Cluster" });
  // The server hides it whenever such a Service is read. A wrong value is still refused.
  else if (/^(Cluster|Local)$/.test(spec.at("internalTrafficPolicy").text))
    spec.set("internalTrafficPolicy", undefined);
  if (!isBalanced(spec)) return;
  spec.fill({ allocateLoadBalancerNodePorts: true });
  for (const point of draft.each("status.loadBalancer.ingress"))
    if (point.at("ip").exists) point.fillUnset({ ipMode: "VIP" });
}

function checkIpMode(point: Field): void {
  const [ip, mode] = [point.at("ip"), point.at("ipMode")];
  if (!mode.isSet) {
    if (ip.exists) mode.missing("must be specified when `ip` is set");
  } else if (ip.exists) mode.mustBeOneOf("Proxy", "VIP");
  else mode.forbidden("may not be specified when `ip` is not set");
}

export const service: Strategy = {
  readsMetadata: "annotations",
  defaults,
  onCreate(draft, cluster) {
    const spec = draft.at("spec");
    if (spec.at("clusterIP").exists && spec.at("clusterIPs").isEmpty)
      spec.set("clusterIPs", [spec.at("clusterIP").text]);
    allocate(draft, cluster);
  },
  onReseed(draft, old) {
    const [spec, before] = [draft.at("spec"), spelledOut(old)];
    const named = new Set(spec.each("ports").map((port) => port.at("nodePort").value));
    // The ports of a fixture may lack the names that an update knows them by.
    for (const [index, port] of hasNodePorts(spec) ? spec.each("ports").entries() : []) {
      const earlier = before.each("ports")[index];
      const nodePort = earlier?.at("nodePort").value;
      if (!named.has(nodePort) && earlier?.at("name").sameAs(port.at("name"))) port.fill({ nodePort });
    }
    keepAllocated(spec, before);
    dropUnneeded(spec, before);
  },
  onUpdate(draft, old, cluster) {
    // So that annotating a fixture adds nothing to it.
    if (draft.at("spec").sameAs(old.at("spec"))) return;
    const [spec, before] = [draft.at("spec"), spelledOut(old)];
    keepAllocated(spec, before);
    if (before.at("clusterIP").exists || typeOf(spec) !== typeOf(before)) allocate(draft, cluster, old);
    // A fixture that has no address is given nothing, but what it asks for must be free.
    else allocate(draft.copy(), cluster, old);
    dropUnneeded(spec, before);
    if (isBalanced(before) && !isBalanced(spec)) draft.ensure("status").set("loadBalancer", {});
  },
  validate(object, _, old) {
    if (old) checkServiceUpdate(object, old);
    checkService(object);
  },
  implied(fixture, next) {
    const spec = fixture.at("spec");
    // With no ports it may as well have been headless, and a change of type has just allocated an address.
    const isUnknown = spec.at("ports").isEmpty || typeOf(next.at("spec")) !== typeOf(spec);
    if (spec.at("clusterIP").exists || isAlias(spec) || isUnknown) return undefined;
    const clusterIP = spec.each("clusterIPs")[0]?.text ?? "(allocated by the server)";
    return (draft) => void draft.at("spec").fill({ clusterIP });
  },
  validateStatus(object) {
    const points = object.at("status.loadBalancer.ingress");
    if (isBalanced(object.at("spec"))) for (const point of points.each()) checkBalancerPoint(point, checkIpMode);
    else if (!points.isEmpty) points.forbidden("may only be used when `spec.type` is 'LoadBalancer'");
  },
  warnings: serviceWarnings,
  statusWarnings: balancerWarnings,
  fields: { "spec.type": (object) => typeOf(object.at("spec")) || "ClusterIP" },
};
