import { prefixContains } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { hasEmptyList } from "../shared/empty-lists";
import { checkPort, cidrProblems, cidrWarnings, portNameProblems, readCidr } from "../shared/field-checks/addresses";
import { fails, requireThat } from "../shared/field-checks/basic";
import { oneOfIfSet } from "../shared/field-checks/pointers";
import { checkSelector } from "../shared/field-checks/selectors";
import type { Strategy } from "../strategy";

const rulesOf = (policy: Field) => [...policy.each("spec.ingress"), ...policy.each("spec.egress")];
const peersOf = (rule: Field) => [...rule.each("from"), ...rule.each("to")];

function checkPortRange(port: Field): void {
  oneOfIfSet(port.at("protocol"), "TCP", "UDP", "SCTP");
  const [first, last] = [port.at("port"), port.at("endPort")];
  if (first.number === undefined) {
    if (last.exists)
      last.invalid(`may not be specified when \`port\` is ${first.isSet ? "non-numeric" : "not specified"}`);
    if (first.isSet) first.mustFollow(portNameProblems);
    return;
  }
  checkPort(first);
  if ((last.number ?? first.number) < first.number)
    last.invalid("must be greater than or equal to `port`", first.number);
  checkPort(last);
}

function checkBlock(block: Field): void {
  requireThat(block.at("cidr"), cidrProblems);
  const whole = readCidr(block.at("cidr").text);
  if (!whole) return;
  for (const exception of block.each("except")) {
    exception.mustFollow(cidrProblems);
    const part = readCidr(exception.text);
    if (part && !(prefixContains(whole, part.address) && part.length > whole.length))
      exception.invalid("must be a strict subset of `cidr`");
  }
}

function checkPeer(peer: Field, takesAnyValue: boolean): void {
  const selectors = [peer.at("podSelector"), peer.at("namespaceSelector")].filter(({ exists }) => exists);
  for (const selector of selectors) checkSelector(selector, takesAnyValue);
  if (peer.at("ipBlock").exists) {
    checkBlock(peer.at("ipBlock"));
    if (selectors.length > 0) peer.forbidden("may not specify both ipBlock and another peer");
  } else if (selectors.length === 0) peer.missing("must specify a peer");
}

export const networkPolicy: Strategy = {
  defaults(draft) {
    draft.ensure("spec").fill({ policyTypes: draft.at("spec.egress").isEmpty ? ["Ingress"] : ["Ingress", "Egress"] });
    for (const port of rulesOf(draft).flatMap((rule) => rule.each("ports"))) port.fillUnset({ protocol: "TCP" });
  },
  validate(object, _, old) {
    const takesAnyValue = old !== undefined && fails(old.at("spec.podSelector"), checkSelector);
    checkSelector(object.at("spec.podSelector"), takesAnyValue);
    for (const rule of rulesOf(object)) {
      rule.each("ports").forEach(checkPortRange);
      for (const peer of peersOf(rule)) checkPeer(peer, takesAnyValue);
    }
    const types = object.at("spec.policyTypes");
    if (types.each().length > 2) types.invalid("may not specify more than two policyTypes");
    else for (const type of types.each()) type.mustBeOneOf("Ingress", "Egress");
  },
  countsAsChange: (sent, old) => hasEmptyList(sent.at("spec"), "spec.policyTypes") && !hasEmptyList(old.at("spec")),
  warnings: (object) =>
    rulesOf(object)
      .flatMap(peersOf)
      .flatMap((peer) => [peer.at("ipBlock.cidr"), ...peer.each("ipBlock.except")])
      .flatMap(cidrWarnings),
};
