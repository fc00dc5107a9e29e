import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { prefixContains } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { PROTOCOLS, readCidr, readIp } from "./addresses";
import { followsIfSet, oneOfIfSet } from "./pointers";

/** An endpoint in one of these would mean something else on each Node. */
const LOCAL_RANGES: [name: string, ...ranges: string[]][] = [
  ["loopback", "127.0.0.0/8", "::1/128"],
  ["link-local", "169.254.0.0/16", "fe80::/10"],
];

export function checkEndpointIp(address: Field): void {
  const ip = readIp(address.text);
  if (!ip) {
    address.invalid("must be a valid IP address");
    return;
  }
  const isIn = (text: string) => {
    const range = readCidr(text);
    return range !== undefined && prefixContains(range, ip);
  };
  if (ip.value === 0n) address.invalid(`may not be unspecified (${address.text})`);
  for (const [name, ...ranges] of LOCAL_RANGES)
    if (ranges.some(isIn)) address.invalid(`may not be in the ${name} range (${ranges.join(", ")})`);
  // The range that the message names for IPv6 is not the one that counts: any flags pass for the scope of a link.
  if (ip.bits === 32 ? isIn("224.0.0.0/24") : ((ip.value >> 112n) & 0xff0fn) === 0xff02n)
    address.invalid("may not be in the link-local multicast range (224.0.0.0/24, ff02::/10)");
}

export function checkProtocols(port: Field): void {
  oneOfIfSet(port.at("protocol"), ...PROTOCOLS);
  followsIfSet(port.at("appProtocol"), qualifiedNameProblems);
}
