import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import { checkPort, ipProblems, PROTOCOLS } from "./address-checks";
import type { Field } from "./field";
import type { Strategy } from "./strategy";

function checkPorts(ports: Field[]): void {
  for (const port of ports) {
    port.at("name").follows(dnsLabelProblems);
    port.at("protocol").oneOf(...PROTOCOLS);
  }
}

const endpoints: Strategy = {
  defaults(draft) {
    for (const port of draft.each("subsets").flatMap((subset) => subset.each("ports"))) port.fill({ protocol: "TCP" });
  },
  validate(object) {
    for (const subset of object.each("subsets")) {
      const addresses = [...subset.each("addresses"), ...subset.each("notReadyAddresses")];
      if (addresses.length === 0) subset.missing("must specify `addresses` or `notReadyAddresses`");
      for (const address of addresses) {
        address.at("ip").mustFollow(ipProblems);
        if (/^(127\.|::1$)/.test(address.at("ip").text))
          address.at("ip").invalid("may not be in the loopback range (127.0.0.0/8, ::1/128)");
        address.at("hostname").follows(dnsLabelProblems);
      }
      const ports = subset.each("ports");
      checkPorts(ports);
      for (const port of ports) {
        if (ports.length > 1) port.at("name").required();
        checkPort(port.at("port"));
      }
    }
  },
};

const endpointSlice: Strategy = {
  defaults(draft) {
    for (const port of draft.each("ports")) port.fill({ name: "", protocol: "TCP" });
  },
  validate(object) {
    const type = object.at("addressType");
    if (type.required()) type.oneOf("FQDN", "IPv4", "IPv6");
    for (const endpoint of object.each("endpoints")) {
      endpoint.at("addresses").required("must contain at least 1 address");
      if (type.text.startsWith("IP")) for (const address of endpoint.each("addresses")) address.mustFollow(ipProblems);
    }
    checkPorts(object.each("ports"));
  },
  validateUpdate: (object, old) => object.immutable(old, "addressType"),
  generationFollows: ["endpoints", "ports", "metadata.labels"],
};

export const endpointsKinds = { Endpoints: endpoints, EndpointSlice: endpointSlice };
