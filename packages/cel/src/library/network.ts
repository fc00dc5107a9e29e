import {
  type IpAddress,
  type IpPrefix,
  parseIp,
  parsePrefix,
  prefixContains,
  printIp,
} from "@hookrig/manifests/internal";
import type { Library } from "../environment";
import { type Cidr, fail, type Ip } from "../values";
import { cidrProblem, ipProblem } from "./address-problems";

/** Kubernetes refuses an IPv4 address in IPv6 form. */
const isMapped = ({ bits, value }: IpAddress) => bits === 128 && value >> 32n === 0xffffn;

function readIp(text: string): IpAddress | undefined {
  const address = parseIp(text);
  return address && !isMapped(address) ? address : undefined;
}

function readPrefix(text: string): IpPrefix | undefined {
  const prefix = parsePrefix(text);
  return prefix && !isMapped(prefix.address) && !/\/0\d/.test(text) ? prefix : undefined;
}

function toIp(text: string): Ip {
  return {
    type: "net.IP",
    value: readIp(text) ?? fail(ipProblem(text)),
  };
}

function toCidr(text: string): Cidr {
  return {
    type: "net.CIDR",
    value: readPrefix(text) ?? fail(cidrProblem(text)),
  };
}

const containsIp = (cidr: Cidr, ip: Ip) => prefixContains(cidr.value, ip.value);
const containsCidr = ({ value }: Cidr, other: Cidr) =>
  value.length <= other.value.length && prefixContains(value, other.value.address);

function masked({ type, value: { address, length } }: Cidr): Cidr {
  const hostBits = BigInt(address.bits - length);
  return { type, value: { address: { ...address, value: (address.value >> hostBits) << hostBits }, length } };
}

function within(...ranges: string[]): (ip: Ip) => boolean {
  const cidrs = ranges.map(toCidr);
  return (ip) => cidrs.some((cidr) => containsIp(cidr, ip));
}

export function network(): Library {
  const unspecified = ["0.0.0.0/32", "::/128"];
  const loopback = ["127.0.0.0/8", "::1/128"];
  const linkLocal = ["169.254.0.0/16", "fe80::/10"];
  const isSpecial = within(...unspecified, ...loopback, ...linkLocal, "224.0.0.0/4", "ff00::/8", "255.255.255.255/32");
  const isLocalMulticast4 = within("224.0.0.0/24");
  return {
    "ip(string): IP": toIp,
    "isIP(string): bool": (text: string) => readIp(text) !== undefined,
    "ip::isCanonical(string): bool": (text: string) => printIp(toIp(text).value) === text,
    "string(IP): string": ({ value }: Ip) => printIp(value),
    "IP.family(): int": ({ value }: Ip) => (value.bits === 32 ? 4n : 6n),
    "IP.isUnspecified(): bool": within(...unspecified),
    "IP.isLoopback(): bool": within(...loopback),
    "IP.isLinkLocalUnicast(): bool": within(...linkLocal),
    "IP.isLinkLocalMulticast(): bool": (ip: Ip) =>
      isLocalMulticast4(ip) || ((ip.value.value >> 112n) & 0xff0fn) === 0xff02n,
    "IP.isGlobalUnicast(): bool": (ip: Ip) => !isSpecial(ip),
    "cidr(string): CIDR": toCidr,
    "isCIDR(string): bool": (text: string) => readPrefix(text) !== undefined,
    "string(CIDR): string": ({ value }: Cidr) => `${printIp(value.address)}/${value.length}`,
    "CIDR.containsIP(IP): bool": containsIp,
    "CIDR.containsIP(string): bool": (cidr: Cidr, text: string) =>
      containsIp(cidr, readIp(text) ? toIp(text) : fail("no such overload")),
    "CIDR.containsCIDR(CIDR): bool": containsCidr,
    "CIDR.containsCIDR(string): bool": (cidr: Cidr, text: string) => containsCidr(cidr, toCidr(text)),
    "CIDR.ip(): IP": ({ value }: Cidr) => ({ type: "net.IP", value: value.address }),
    "CIDR.masked(): CIDR": masked,
    "CIDR.prefixLength(): int": ({ value }: Cidr) => BigInt(value.length),
  };
}
