// The steps that settle a Service's IP families, before it is given addresses.
import type { Field } from "../../../fields/field";
import { familyOf, ipProblems } from "../../shared/field-checks/addresses";
import { oneOfIfSet } from "../../shared/field-checks/pointers";
import type { Network } from "./network";
import { addressesOf, familiesOf, isManual } from "./shape";

const LISTS = [
  { key: "clusterIPs", one: "cluster IP", several: "cluster IPs" },
  { key: "ipFamilies", one: "IP family", several: "IP families" },
];

type Step = (spec: Field, network: Network, old: Field | undefined) => void;

const serves = ({ isKnown, families }: Network, family: string) => !isKnown || families.includes(family);

const checkAddressing: Step = (spec, _, old) => {
  const policy = old?.at("ipFamilyPolicy").text || (isManual(spec) ? "RequireDualStack" : "SingleStack");
  spec.fillUnset({ ipFamilyPolicy: policy });
  const list = spec.at("clusterIPs");
  if (!spec.at("clusterIP").exists) {
    if (!list.isEmpty) list.invalid("must be empty when `clusterIP` is not specified");
  } else if (addressesOf(spec)[0] !== spec.at("clusterIP").text) list.invalid("first value must match `clusterIP`");
  const seen = new Set();
  for (const family of spec.each("ipFamilies")) {
    family.mustBeOneOf("IPv4", "IPv6");
    family.unique(seen);
  }
  oneOfIfSet(spec.at("ipFamilyPolicy"), "PreferDualStack", "RequireDualStack", "SingleStack");
  if (checkAddressList(list)) checkFamiliesOfAddresses(spec);
};

/** Whether it holds nothing but addresses. */
function checkAddressList(list: Field): boolean {
  const addresses = list.each();
  for (const [index, address] of addresses.entries()) {
    if (index > 0 || address.text !== "None") address.mustFollow(ipProblems);
    else if (addresses.length > 1) list.invalid("'None' must be the first and only value");
  }
  if (addresses.length > 2) list.invalid("may only hold up to 2 values");
  return addresses.every(({ text }) => ipProblems(text).length === 0);
}

function checkFamiliesOfAddresses(spec: Field): void {
  const addresses = spec.each("clusterIPs");
  if (addresses.length > 1 && new Set(addresses.map(({ text }) => familyOf(text))).size < 2)
    spec.at("clusterIPs").invalid("may specify no more than one IP for each IP family");
  for (const [index, family] of familiesOf(spec).entries()) {
    const address = addresses[index];
    if (address && /^IPv[46]$/.test(family) && familyOf(address.text) !== family)
      address.invalid(`expected an ${family} value as indicated by \`ipFamilies[${index}]\``);
  }
}

const fitToPolicy: Step = (spec, network, old) => {
  const policy = spec.at("ipFamilyPolicy");
  for (const { key, one, several } of LISTS) {
    const items = spec.each(key).map(({ text }) => text);
    if (policy.text !== "SingleStack") {
      if (old && items.length > 0 && items.length < old.each(key).length)
        policy.invalid(`must be 'SingleStack' to release the secondary ${one}`);
    } else if (items.length > 1 && old?.at(key).sameAs(spec.at(key))) spec.set(key, items.slice(0, 1));
    else if (items.length === 2)
      policy.invalid(`must be 'RequireDualStack' or 'PreferDualStack' when multiple ${several} are specified`);
  }
  for (const address of spec.each("clusterIPs").slice(familiesOf(spec).length)) {
    const family = familyOf(address.text);
    if (!family) return;
    if (!serves(network, family)) address.invalid(`${family} is not configured on this cluster`, addressesOf(spec));
    spec.set("ipFamilies", [...familiesOf(spec), family]);
  }
};

const fitToCluster: Step = (spec, network) => {
  const policy = spec.at("ipFamilyPolicy");
  if (!isManual(spec)) {
    if (policy.text === "RequireDualStack" && !(serves(network, "IPv4") && serves(network, "IPv6")))
      policy.invalid("this cluster is not configured for dual-stack services");
    for (const family of spec.each("ipFamilies"))
      if (!serves(network, family.text)) family.invalid("not configured on this cluster");
  }
  const [first = network.families[0] ?? "IPv4", second] = familiesOf(spec);
  if (second !== undefined) return;
  const canBeDual = isManual(spec) || network.families.length > 1;
  const isDual = policy.text === "RequireDualStack" || (policy.text === "PreferDualStack" && canBeDual);
  spec.set("ipFamilies", isDual ? [first, first === "IPv4" ? "IPv6" : "IPv4"] : [first]);
};

/** The server answers with the faults of the first step that finds any. */
export const FAMILY_STEPS = [checkAddressing, fitToPolicy, fitToCluster];
