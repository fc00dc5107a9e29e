import { dnsLabelProblems, labelValueProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { familyOf, ipProblems, ipWarnings, strictIpProblems } from "../shared/field-checks/addresses";
import { checkDistinct, fitsIn } from "../shared/field-checks/basic";
import { checkFullDomain } from "../shared/field-checks/domains";
import { checkEndpointIp, checkProtocols } from "../shared/field-checks/endpoints";
import { followsIfSet } from "../shared/field-checks/pointers";
import type { Strategy } from "../strategy";

const OWN_CONTROLLERS = ["endpointslice-controller.k8s.io", "endpointslicemirroring-controller.k8s.io"];

function checkPorts(ports: Field): void {
  if (!fitsIn(ports, 20_000)) return;
  const names = new Set<string>();
  for (const port of ports.each()) {
    port.at("name").follows(dnsLabelProblems);
    checkDistinct(port.at("name"), names);
    checkProtocols(port);
  }
}

function checkAddresses(list: Field, type: string): void {
  list.required("must contain at least 1 address");
  list.atMostItems(100);
  for (const address of list.each()) {
    if (type === "FQDN") checkFullDomain(address);
    if (type !== "IPv4" && type !== "IPv6") continue;
    const problems = (type === "IPv4" ? ipProblems : strictIpProblems)(address.text);
    for (const problem of problems) address.invalid(problem);
    if (problems.length > 0) continue;
    if (familyOf(address.text) !== type) list.invalid(`must be an ${type} address`, address.text);
    checkEndpointIp(address);
  }
}

/** Whether the list was short enough to be looked at. */
function checkHints(hints: Field, rule: (name: string) => string[]): boolean {
  if (!fitsIn(hints, 8)) return false;
  const names = new Set<string>();
  for (const name of hints.all("*.name")) {
    checkDistinct(name, names);
    name.mustFollow(rule);
  }
  return true;
}

function checkEndpoints(endpoints: Field, type: string): void {
  if (!fitsIn(endpoints, 1000)) return;
  for (const endpoint of endpoints.each()) {
    checkAddresses(endpoint.at("addresses"), type);
    followsIfSet(endpoint.at("nodeName"), subdomainProblems);
    followsIfSet(endpoint.at("hostname"), dnsLabelProblems);
    if (checkHints(endpoint.at("hints.forZones"), labelValueProblems))
      checkHints(endpoint.at("hints.forNodes"), subdomainProblems);
  }
}

const hasTopology = (slice: Field) => slice.all("endpoints.*.deprecatedTopology").some(({ isEmpty }) => !isEmpty);

/** No write can set the deprecated topology. An object that has it keeps it until its endpoints change. */
function dropTopology(draft: Field, old: Field | undefined): void {
  if (old && draft.at("endpoints").sameAs(old.at("endpoints"))) return;
  const hostOf = (endpoint: Field) => endpoint.at("deprecatedTopology").key("kubernetes.io/hostname").text;
  const known = new Set(old?.each("endpoints").map(hostOf));
  for (const endpoint of draft.each("endpoints")) {
    const nodeName = hostOf(endpoint);
    if (known.has(nodeName) && subdomainProblems(nodeName).length === 0) endpoint.fillUnset({ nodeName });
    endpoint.set("deprecatedTopology", undefined);
  }
}

export const endpointSlice: Strategy = {
  defaults(draft) {
    for (const port of draft.each("ports")) port.fillUnset({ name: "", protocol: "TCP" });
  },
  dropGated: dropTopology,
  validate(object, _, old) {
    const [type, endpoints] = [object.at("addressType"), object.at("endpoints")];
    if (type.required()) type.oneOf("FQDN", "IPv4", "IPv6");
    checkPorts(object.at("ports"));
    if (!old || !endpoints.sameAs(old.at("endpoints"))) checkEndpoints(endpoints, type.text);
    if (old && !type.sameAs(old.at("addressType"))) type.invalid("field is immutable");
  },
  warnings(object, old) {
    const isNewlyNamed = !old && object.at("addressType").text === "FQDN";
    const manager = object.at("metadata.labels").key("endpointslice.kubernetes.io/managed-by").text;
    return [
      ...(isNewlyNamed ? ["spec.addressType: FQDN endpoints are deprecated"] : []),
      ...(OWN_CONTROLLERS.includes(manager) ? [] : object.all("endpoints.*.addresses.*").flatMap(ipWarnings)),
    ];
  },
  // The server compares before it drops the topology.
  countsAsChange: (sent, old) => hasTopology(sent) && !hasTopology(old),
  generationFollows: ["endpoints", "ports", "metadata.labels"],
};
