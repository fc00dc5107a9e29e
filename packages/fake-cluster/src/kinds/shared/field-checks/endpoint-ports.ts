import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { PROTOCOLS } from "./addresses";

export function checkEndpointPorts(ports: Field[]): void {
  for (const port of ports) {
    port.at("name").follows(dnsLabelProblems);
    port.at("protocol").oneOf(...PROTOCOLS);
  }
}
