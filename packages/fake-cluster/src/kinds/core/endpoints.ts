import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkPort, ipProblems, ipWarnings } from "../shared/field-checks/addresses";
import { checkEndpointIp, checkProtocols } from "../shared/field-checks/endpoints";
import { followsIfSet } from "../shared/field-checks/pointers";
import type { Strategy } from "../strategy";

const addressesOf = (subset: Field) => [...subset.each("addresses"), ...subset.each("notReadyAddresses")];

function checkSubset(subset: Field): void {
  if (addressesOf(subset).length === 0) subset.missing("must specify `addresses` or `notReadyAddresses`");
  for (const address of addressesOf(subset)) {
    address.at("ip").mustFollow(ipProblems);
    address.at("hostname").follows(dnsLabelProblems);
    followsIfSet(address.at("nodeName"), subdomainProblems);
    checkEndpointIp(address.at("ip"));
  }
  const ports = subset.each("ports");
  for (const port of ports) {
    if (ports.length > 1) port.at("name").required();
    port.at("name").follows(dnsLabelProblems);
    checkPort(port.at("port"));
    checkProtocols(port);
  }
}

export const endpoints: Strategy = {
  defaults(draft) {
    for (const port of draft.all("subsets.*.ports.*")) port.fill({ protocol: "TCP" });
  },
  validate: (object) => object.each("subsets").forEach(checkSubset),
  warnings(object) {
    if (object.at("metadata.labels").key("endpoints.kubernetes.io/managed-by").text === "endpoint-controller")
      return [];
    return object
      .each("subsets")
      .flatMap(addressesOf)
      .flatMap((address) => ipWarnings(address.at("ip")));
  },
};
