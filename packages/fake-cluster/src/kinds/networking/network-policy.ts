import type { Field } from "../../fields/field";
import { checkPort, cidrProblems, PROTOCOLS } from "../shared/field-checks/addresses";
import { requireAll } from "../shared/field-checks/basic";
import { checkSelector } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";

const rulesOf = (policy: Field) => [...policy.each("spec.ingress"), ...policy.each("spec.egress")];

export const networkPolicy: Strategy = {
  defaults(draft) {
    draft.ensure("spec").fill({ policyTypes: draft.at("spec.egress").isEmpty ? ["Ingress"] : ["Ingress", "Egress"] });
    for (const port of rulesOf(draft).flatMap((rule) => rule.each("ports"))) port.fill({ protocol: "TCP" });
  },
  validate(object) {
    checkSelector(object.at("spec.podSelector"));
    for (const type of object.each("spec.policyTypes")) type.oneOf("Ingress", "Egress");
    for (const rule of rulesOf(object)) {
      for (const port of rule.each("ports")) {
        port.at("protocol").oneOf(...PROTOCOLS);
        checkPort(port.at("port"));
        const [first, last] = [port.at("port"), port.at("endPort")];
        if (last.exists && !first.exists) last.invalid("may not be specified when `port` is not specified");
        if ((last.number ?? 65535) < (first.number ?? 0))
          last.invalid("must be greater than or equal to `port`", first.value);
        checkPort(last);
      }
      for (const peer of [...rule.each("from"), ...rule.each("to")]) {
        if (peer.keys.length === 0) peer.missing("must specify a peer");
        for (const key of ["podSelector", "namespaceSelector"]) checkSelector(peer.at(key));
        requireAll(peer.at("ipBlock"), "cidr");
        for (const range of [peer.at("ipBlock.cidr"), ...peer.each("ipBlock.except")]) range.follows(cidrProblems);
      }
    }
  },
};
