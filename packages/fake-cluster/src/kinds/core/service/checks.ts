import { dnsLabelProblems, qualifiedNameProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { duplicate } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { checkPort, cidrProblems, ipProblems, PROTOCOLS } from "../../shared/field-checks/addresses";
import { checkEndpointIp } from "../../shared/field-checks/endpoints";
import { followsIfSet, oneOfIfSet } from "../../shared/field-checks/pointers";
import { checkLabels } from "../../shared/field-checks/selectors";
import { duplicateInside } from "../../shared/inner-form";
import { hasHealthPort, hasNodePorts, isAlias, isBalanced, isHeadless, isReachedFromOutside, typeOf } from "./shape";

export const TOPOLOGY_MODE = "service.kubernetes.io/topology-mode";
export const TOPOLOGY_HINTS = "service.kubernetes.io/topology-aware-hints";
const SOURCE_RANGES = "service.beta.kubernetes.io/load-balancer-source-ranges";
const ONLY_BALANCED = "may only be used when `type` is 'LoadBalancer'";

/** The families, addresses and node ports have been checked by their allocation. */
export function checkService(service: Field): void {
  const [spec, annotations] = [service.at("spec"), service.at("metadata.annotations")];
  const [mode, hints] = [annotations.key(TOPOLOGY_MODE), annotations.key(TOPOLOGY_HINTS)];
  if (mode.isSet && hints.isSet && mode.text !== hints.text)
    mode.invalid(`must match annotations[${TOPOLOGY_HINTS}] when both are specified`);
  if (isAlias(spec)) checkAlias(spec);
  else if (!isHeadless(spec)) spec.at("ports").required();
  else if (hasNodePorts(spec))
    spec
      .at("clusterIP")
      .as("spec.clusterIPs[0]")
      .invalid(`may not be set to 'None' for ${typeOf(spec)} services`);
  checkPorts(spec.each("ports"));
  checkLabels(spec.at("selector"));
  checkAffinity(spec);
  for (const address of spec.each("externalIPs")) {
    if (ipProblems(address.text).length > 0) address.mustFollow(ipProblems);
    else checkEndpointIp(address);
  }
  spec.at("type").oneOf("ClusterIP", "ExternalName", "LoadBalancer", "NodePort");
  checkPortsDiffer(spec);
  checkSourceRanges(spec, annotations.key(SOURCE_RANGES));
  checkBalancer(spec);
  checkTraffic(spec);
}

function checkAlias(spec: Field): void {
  const refusal = "may not be set for ExternalName services";
  for (const list of [spec.at("clusterIPs"), spec.at("ipFamilies")]) if (!list.isEmpty) list.forbidden(refusal);
  if (spec.at("ipFamilyPolicy").isSet) spec.at("ipFamilyPolicy").forbidden(refusal);
  const target = spec.at("externalName");
  const name = target.text.replace(/\.$/, "");
  if (name === "") target.missing();
  else for (const problem of subdomainProblems(name)) target.invalid(problem, name);
}

function checkPorts(ports: Field[]): void {
  const names = new Set();
  for (const port of ports) {
    const name = port.at("name");
    if (ports.length > 1) name.required();
    name.follows(dnsLabelProblems);
    name.unique(names);
    checkPort(port.at("port"));
    port.at("protocol").oneOf(...PROTOCOLS);
    checkPort(port.at("targetPort"));
    followsIfSet(port.at("appProtocol"), qualifiedNameProblems);
  }
}

function checkPortsDiffer(spec: Field): void {
  const ports = spec.each("ports");
  const exposed = ports.filter((port) => port.at("nodePort").number);
  const repeats = (among: Field[], key: string) => {
    const seen = new Set<string>();
    return among.filter((port) => seen.size === seen.add(`${port.at(key).number}/${port.at("protocol").text}`).size);
  };
  if (typeOf(spec) === "ClusterIP")
    for (const port of exposed) port.at("nodePort").forbidden("may not be used when `type` is 'ClusterIP'");
  for (const port of repeats(exposed, "nodePort"))
    port.report(duplicate(port.at("nodePort").path, port.at("nodePort").number));
  for (const port of repeats(ports, "port")) {
    const identity = { protocol: port.at("protocol").text, port: port.at("port").number ?? 0 };
    duplicateInside(port.holding(identity), "core.ServicePort");
  }
}

function checkAffinity(spec: Field): void {
  spec.at("sessionAffinity").oneOf("ClientIP", "None");
  const timeout = spec.at("sessionAffinityConfig.clientIP.timeoutSeconds");
  const { number = 1 } = timeout;
  if (spec.at("sessionAffinity").text === "ClientIP" && (number <= 0 || number > 86400))
    timeout.invalid("must be greater than 0 and less than 86400");
}

/** The annotation counts only where the field is empty. */
function checkSourceRanges(spec: Field, annotation: Field): void {
  const list = spec.at("loadBalancerSourceRanges").as("spec.LoadBalancerSourceRanges");
  const checkRange = (at: Field, text: string) => {
    for (const problem of cidrProblems(text.trim())) at.invalid(problem, text.trim());
  };
  const source = list.isEmpty ? annotation : list;
  if (source.isSet && !isBalanced(spec)) source.forbidden(ONLY_BALANCED);
  for (const range of list.each()) checkRange(range, range.text);
  if (source.text.trim() !== "") for (const text of source.text.split(",")) checkRange(source, text);
}

function checkBalancer(spec: Field): void {
  if (isBalanced(spec)) followsIfSet(spec.at("loadBalancerClass"), qualifiedNameProblems);
  else
    for (const field of [spec.at("allocateLoadBalancerNodePorts"), spec.at("loadBalancerClass")])
      if (field.isSet) field.forbidden(ONLY_BALANCED);
}

function checkTraffic(spec: Field): void {
  const [external, health] = [spec.at("externalTrafficPolicy"), spec.at("healthCheckNodePort")];
  if (isReachedFromOutside(spec)) external.oneOf("Cluster", "Local");
  else if (external.exists) external.invalid("may only be set for externally-accessible services");
  if (hasHealthPort(spec)) checkPort(health);
  else if (health.number)
    health.invalid("may only be set when `type` is 'LoadBalancer' and `externalTrafficPolicy` is 'Local'");
  oneOfIfSet(spec.at("internalTrafficPolicy"), "Cluster", "Local");
  oneOfIfSet(spec.at("trafficDistribution"), "PreferClose", "PreferSameZone", "PreferSameNode");
}
