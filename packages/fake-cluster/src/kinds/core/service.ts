import { dnsLabelProblems, qualifiedNameProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { duplicate } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { clusterIPKey, nodePortKey } from "../../store/index-keys";
import type { ClusterView } from "../cluster-view";
import { checkPort, cidrProblems, ipProblems, PROTOCOLS } from "../shared/field-checks/addresses";
import { checkLabels } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";
import { allocate, carryOver, hasHealthPort, hasNodePorts, isTaken } from "./service-allocation";

function checkPorts(object: Field, cluster: ClusterView): void {
  const ports = object.each("spec.ports");
  const [names, numbers] = [new Set(), new Set()];
  for (const port of ports) {
    const [name, nodePort] = [port.at("name"), port.at("nodePort")];
    if (ports.length > 1) name.required();
    name.follows(dnsLabelProblems);
    name.unique(names);
    checkPort(port.at("port"));
    checkPort(port.at("targetPort"));
    port.at("protocol").oneOf(...PROTOCOLS);
    port.at("appProtocol").follows(qualifiedNameProblems);
    const key = `${port.at("port").number}/${port.at("protocol").text}`;
    if (numbers.has(key)) port.report(duplicate(port.path, key));
    numbers.add(key);
    if (nodePort.number === undefined) continue;
    if (object.at("spec.type").text === "ClusterIP") nodePort.forbidden("may not be used when `type` is 'ClusterIP'");
    else if (nodePort.number < 30000 || nodePort.number > 32767) {
      nodePort.invalid("provided port is not in the valid range. The range of valid ports is 30000-32767");
    } else if (isTaken(cluster, object, nodePortKey(nodePort.number)))
      nodePort.invalid("provided port is already allocated");
  }
}

function checkAddresses(object: Field, cluster: ClusterView): void {
  const spec = object.at("spec");
  const addresses = spec.at("clusterIPs");
  if (spec.at("type").text === "ExternalName") {
    if (spec.at("clusterIP").exists) addresses.forbidden("may not be set for ExternalName services");
    if (spec.at("externalName").required())
      spec.at("externalName").follows((name) => subdomainProblems(name.replace(/\.$/, "")));
    return;
  }
  if (spec.at("clusterIP").text !== "None") spec.at("ports").required();
  const [first] = addresses.each();

  if (first && !first.sameAs(spec.at("clusterIP"))) addresses.invalid("first value must match `clusterIP`");
  spec.at("ipFamilyPolicy").oneOf("PreferDualStack", "RequireDualStack", "SingleStack");
  for (const family of spec.each("ipFamilies")) family.oneOf("IPv4", "IPv6");
  for (const address of addresses.each()) {
    if (address.text !== "None") address.follows(ipProblems);
    else if (hasNodePorts(spec)) address.invalid(`may not be set to 'None' for ${spec.at("type").text} services`);
    if (isTaken(cluster, object, clusterIPKey(address.text))) {
      addresses.invalid(`failed to allocate IP ${address.text}: provided IP is already allocated`);
    }
  }
}

function checkBalancing(spec: Field): void {
  const ranges = spec.at("loadBalancerSourceRanges").as("spec.LoadBalancerSourceRanges");
  const [balancerClass, health] = [spec.at("loadBalancerClass"), spec.at("healthCheckNodePort")];
  for (const range of ranges.each()) range.follows((text) => cidrProblems(text.trim()));
  if (spec.at("type").text === "LoadBalancer") balancerClass.follows(qualifiedNameProblems);
  else {
    for (const field of [ranges, spec.at("allocateLoadBalancerNodePorts"), balancerClass]) {
      if (!field.isEmpty) field.forbidden("may only be used when `type` is 'LoadBalancer'");
    }
  }
  if (health.exists && !hasHealthPort(spec)) {
    health.invalid("may only be set when `type` is 'LoadBalancer' and `externalTrafficPolicy` is 'Local'");
  }
  const timeout = spec.at("sessionAffinityConfig.clientIP.timeoutSeconds");
  if (timeout.number !== undefined && (timeout.number <= 0 || timeout.number > 86400))
    timeout.invalid("must be greater than 0 and less than 86400");
}

export const service: Strategy = {
  defaults(draft) {
    const spec = draft.ensure("spec").fill({ type: "ClusterIP", sessionAffinity: "None" });
    const { text: type } = spec.at("type");
    if (spec.at("sessionAffinity").text === "None") spec.set("sessionAffinityConfig", undefined);
    else spec.ensure("sessionAffinityConfig.clientIP").fill({ timeoutSeconds: 10800 });
    for (const port of spec.each("ports")) {
      port.fill({ protocol: "TCP" }).set("targetPort", port.at("targetPort").value || port.at("port").value);
    }
    if (hasNodePorts(spec) || (type === "ClusterIP" && !spec.at("externalIPs").isEmpty))
      spec.fill({ externalTrafficPolicy: "Cluster" });
    if (type !== "ExternalName") spec.fill({ internalTrafficPolicy: "Cluster" });
    if (type !== "LoadBalancer") return;
    spec.fill({ allocateLoadBalancerNodePorts: true });
    for (const ingress of draft.each("status.loadBalancer.ingress"))
      if (ingress.at("ip").exists) ingress.fill({ ipMode: "VIP" });
  },
  onCreate: allocate,
  onReseed(draft, old) {
    const [ports, before] = [draft.each("spec.ports"), old.each("spec.ports")];
    const named = new Set(ports.map((port) => port.at("nodePort").value));
    // The ports of a fixture may lack the names that an update knows them by.
    for (const [index, port] of hasNodePorts(draft.at("spec")) ? ports.entries() : []) {
      const nodePort = before[index]?.at("nodePort").value;
      if (!named.has(nodePort) && before[index]?.at("name").sameAs(port.at("name"))) port.fill({ nodePort });
    }
    carryOver(draft.at("spec"), old.at("spec"));
  },
  onUpdate(draft, old, cluster) {
    const [spec, before] = [draft.at("spec"), old.at("spec")];
    carryOver(spec, before);
    // A fixture that has no address gets none.
    if (before.at("clusterIP").exists || !spec.at("type").sameAs(before.at("type"))) allocate(draft, cluster);
    if (before.at("type").text === "LoadBalancer" && spec.at("type").text !== "LoadBalancer")
      draft.ensure("status").set("loadBalancer", {});
  },
  validate(object, cluster) {
    const spec = object.at("spec");
    checkAddresses(object, cluster);
    checkPorts(object, cluster);
    checkLabels(spec.at("selector"));
    checkBalancing(spec);
    spec.at("type").oneOf("ClusterIP", "ExternalName", "LoadBalancer", "NodePort");
    spec.at("sessionAffinity").oneOf("ClientIP", "None");
    for (const key of ["externalTrafficPolicy", "internalTrafficPolicy"]) spec.at(key).oneOf("Cluster", "Local");
    for (const address of spec.each("externalIPs")) address.follows(ipProblems);
    if (!hasNodePorts(spec) && spec.at("externalIPs").isEmpty && spec.at("externalTrafficPolicy").exists) {
      spec.at("externalTrafficPolicy").invalid("may only be set for externally-accessible services");
    }
  },
  implied(fixture, next) {
    const [spec, type] = [fixture.at("spec"), fixture.at("spec.type")];
    // With no ports it may as well have been headless, and a change of type has just allocated an address.
    const isUnknown = spec.at("ports").isEmpty || !next.at("spec.type").sameAs(type);
    if (spec.at("clusterIP").exists || type.text === "ExternalName" || isUnknown) return undefined;
    const clusterIP = spec.each("clusterIPs")[0]?.text ?? "(allocated by the server)";
    return (draft) => void draft.at("spec").fill({ clusterIP });
  },
  validateUpdate(object, old) {
    const [address, before] = [object.each("spec.clusterIPs")[0], old.at("spec.clusterIP")];
    if (address && before.exists && !address.sameAs(before)) address.invalid("may not change once set", [address.text]);
    const [balancerClass, staysBalanced] = [
      object.at("spec.loadBalancerClass"),
      [object, old].every((one) => one.at("spec.type").text === "LoadBalancer"),
    ];
    if (staysBalanced && !balancerClass.sameAs(old.at("spec.loadBalancerClass")))
      balancerClass.invalid("may not change once set");
  },
  validateStatus(object) {
    const ingress = object.at("status.loadBalancer.ingress");
    if (!ingress.isEmpty && object.at("spec.type").text !== "LoadBalancer")
      ingress.forbidden("may only be used when `spec.type` is 'LoadBalancer'");
    for (const point of ingress.each()) point.at("ip").follows(ipProblems);
  },
  fields: { "spec.type": (object) => object.at("spec.type").text || "ClusterIP" },
};
