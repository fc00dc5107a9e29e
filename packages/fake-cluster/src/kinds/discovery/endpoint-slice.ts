import { ipProblems } from "../shared/field-checks/addresses";
import { checkEndpointPorts } from "../shared/field-checks/endpoint-ports";
import type { Strategy } from "../strategy";

export const endpointSlice: Strategy = {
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
    checkEndpointPorts(object.each("ports"));
  },
  validateUpdate: (object, old) => object.immutable(old, "addressType"),
  generationFollows: ["endpoints", "ports", "metadata.labels"],
};
