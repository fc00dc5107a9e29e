import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import { checkPort, ipProblems } from "../shared/field-checks/addresses";
import { checkEndpointPorts } from "../shared/field-checks/endpoint-ports";
import type { Strategy } from "../strategy";

export const endpoints: Strategy = {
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
      checkEndpointPorts(ports);
      for (const port of ports) {
        if (ports.length > 1) port.at("name").required();
        checkPort(port.at("port"));
      }
    }
  },
};
