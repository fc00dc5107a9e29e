import { type IpAddress, type IpPrefix, parseIp, parsePrefix, printIp, quote } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";

export const PROTOCOLS = ["SCTP", "TCP", "UDP"];

/** A port's number or name. */
export function checkPort(port: Field): void {
  port.between(1, 65535);
  port.follows(portNameProblems);
}

export function portNameProblems(name: string): string[] {
  const faults: [boolean, string][] = [
    [name.length > 15, "must be no more than 15 characters"],
    [!/^[-a-z0-9]+$/.test(name), "must contain only alpha-numeric characters (a-z, 0-9), and hyphens (-)"],
    [!/[a-z]/.test(name), "must contain at least one letter (a-z)"],
    [name.includes("--"), "must not contain consecutive hyphens"],
    [/^-|-$/.test(name), "must not begin or end with a hyphen"],
  ];
  return faults.filter(([isThere]) => isThere).map(([, problem]) => problem);
}

const LENIENT = { leadingZeros: true };
const MAPPED_BITS = 96;

const isMapped = ({ bits, value }: IpAddress) => bits === 128 && value >> 32n === 0xffffn;
const unmapped = (ip: IpAddress): IpAddress => (isMapped(ip) ? { bits: 32, value: ip.value & 0xffffffffn } : ip);

/** As the older fields are read: leading zeros pass, and an IPv4-mapped address is an IPv4 one. */
export function readIp(text: string): IpAddress | undefined {
  const ip = parseIp(text, LENIENT);
  return ip && unmapped(ip);
}

/** The network that a range names, read as by `readIp`. */
export function readCidr(text: string): IpPrefix | undefined {
  const prefix = parsePrefix(text, LENIENT);
  if (!prefix) return undefined;
  const { bits, value } = prefix.address;
  const hostBits = BigInt(bits - prefix.length);
  const address: IpAddress = { bits, value: (value >> hostBits) << hostBits };
  return { address: unmapped(address), length: prefix.length - (isMapped(address) ? MAPPED_BITS : 0) };
}

const printCidr = ({ address, length }: IpPrefix) => `${printIp(address)}/${length}`;
const hostOf = (range: string) => readIp(range.slice(0, range.indexOf("/")));
const parseStrictCidr = (range: string) => (/\/0\d/.test(range) ? undefined : parsePrefix(range));

/** Of an address or a range; undefined if it is malformed. */
export function familyOf(text: string): "IPv4" | "IPv6" | undefined {
  const ip = readIp(text) ?? readCidr(text)?.address;
  return ip && (ip.bits === 32 ? "IPv4" : "IPv6");
}

export function ipProblems(address: string): string[] {
  return readIp(address) ? [] : ["must be a valid IP address, (e.g. 10.9.8.7 or 2001:db8::ffff)"];
}

export function cidrProblems(range: string): string[] {
  return readCidr(range) ? [] : ["must be a valid CIDR value, (e.g. 10.9.8.0/24 or 2001:db8::/64)"];
}

export function canonicalProblems(text: string, canonical: string): string[] {
  return text === canonical ? [] : [`must be in canonical form (${quote(canonical)})`];
}

/** For the newer fields, which take one spelling only. */
export function strictIpProblems(address: string): string[] {
  const ip = parseIp(address);
  if (!ip) return readIp(address) ? ["must not have leading 0s"] : ipProblems(address);
  return isMapped(ip) ? ["must not be an IPv4-mapped IPv6 address"] : canonicalProblems(address, printIp(ip));
}

export function strictCidrProblems(range: string): string[] {
  const [network, written] = [readCidr(range), parseStrictCidr(range)];
  if (!network) return cidrProblems(range);
  if (!written) return ["must not have leading 0s in IP or prefix length"];
  if (isMapped(written.address)) return ["must not have an IPv4-mapped IPv6 address"];
  if (written.address.value !== network.address.value) return ["must not have bits set beyond the prefix length"];
  return canonicalProblems(range, printCidr(network));
}

const WILL_BE_INVALID = "will be considered invalid in a future Kubernetes release: use";
const NOT_CANONICAL = "should be in RFC 5952 canonical format";

/** For an address that passes only because its field is an older one. */
export function ipWarnings({ path, text }: Field): string[] {
  const [ip, written] = [readIp(text), parseIp(text)];
  if (!ip || printIp(ip) === text) return [];
  const [shown, better] = [quote(text), quote(printIp(ip))];
  return written && !isMapped(written)
    ? [`${path}: IPv6 address ${shown} ${NOT_CANONICAL} (${better})`]
    : [`${path}: non-standard IP address ${shown} ${WILL_BE_INVALID} ${better}`];
}

export function cidrWarnings({ path, text }: Field): string[] {
  const network = readCidr(text);
  if (!network || printCidr(network) === text) return [];
  const [host = network.address, written] = [hostOf(text), parseStrictCidr(text)];
  const [shown, better] = [quote(text), quote(printCidr(network))];
  const remarks: string[] = [];
  if (host.value !== network.address.value) {
    const single = quote(`${printIp(host)}/${text.includes(":") ? 128 : 32}`);
    remarks.push(`CIDR value ${shown} is ambiguous in this context (should be ${better} or ${single}?)`);
  }
  if (!written || isMapped(written.address))
    remarks.push(`non-standard CIDR value ${shown} ${WILL_BE_INVALID} ${better}`);
  if (remarks.length === 0) remarks.push(`IPv6 CIDR value ${shown} ${NOT_CANONICAL} (${better})`);
  return remarks.map((remark) => `${path}: ${remark}`);
}
