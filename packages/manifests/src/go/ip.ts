export interface IpAddress {
  bits: 32 | 128;
  value: bigint;
}

export interface IpPrefix {
  address: IpAddress;
  length: number;
}

/** Kubernetes' own formats still take the leading zeros that Go has refused since 1.17. */
interface IpOptions {
  leadingZeros?: boolean;
}

export function parseIp(text: string, options: IpOptions = {}): IpAddress | undefined {
  const bits = text.includes(":") ? 128 : 32;
  const value = bits === 128 ? parseVersion6(text, options) : parseVersion4(text, options);
  return value === undefined ? undefined : { bits, value };
}

export function parsePrefix(text: string, options: IpOptions = {}): IpPrefix | undefined {
  const [, host = "", length = ""] = /^([^/]*)\/(\d+)$/.exec(text) ?? [];
  const address = parseIp(host, options);
  return address && Number(length) <= address.bits ? { address, length: Number(length) } : undefined;
}

function parseVersion4(text: string, { leadingZeros }: IpOptions): bigint | undefined {
  const octets = text.split(".");
  const digits = leadingZeros ? /^\d+$/ : /^(0|[1-9]\d*)$/;
  if (octets.length !== 4 || !octets.every((octet) => digits.test(octet) && Number(octet) < 256)) return undefined;
  return BigInt(octets.reduce((sum, octet) => sum * 256 + Number(octet), 0));
}

function parseVersion6(text: string, options: IpOptions): bigint | undefined {
  const tailStart = text.lastIndexOf(":") + 1;
  if (text.includes(".", tailStart)) {
    const tail = parseVersion4(text.slice(tailStart), options);
    if (tail === undefined) return undefined;
    const groups = [tail >> 16n, tail & 0xffffn].map((group) => group.toString(16));
    return parseVersion6(text.slice(0, tailStart) + groups.join(":"), options);
  }
  const [before = [], after, extra] = text.split("::").map((half) => (half === "" ? [] : half.split(":")));
  const omitted = 8 - before.length - (after?.length ?? 0);
  if (extra || (after ? omitted < 1 : omitted !== 0)) return undefined;
  const groups = [...before, ...Array<string>(omitted).fill("0"), ...(after ?? [])];
  const digits = options.leadingZeros ? /^0*[\da-f]{1,4}$/i : /^[\da-f]{1,4}$/i;
  if (!groups.every((group) => digits.test(group))) return undefined;
  return groups.reduce((sum, group) => (sum << 16n) + BigInt(`0x${group}`), 0n);
}

/** The canonical text of an address (RFC 5952). */
export function printIp({ bits, value }: IpAddress): string {
  if (bits === 32) return [24n, 16n, 8n, 0n].map((shift) => (value >> shift) & 0xffn).join(".");
  const groups = Array.from({ length: 8 }, (_, i) => ((value >> BigInt(112 - 16 * i)) & 0xffffn).toString(16));
  const text = groups.join(":");
  const [longest] = [...text.matchAll(/\b0(:0)+\b/g)].sort((a, b) => b[0].length - a[0].length);
  if (!longest) return text;
  return `${text.slice(0, Math.max(longest.index - 1, 0))}::${text.slice(longest.index + longest[0].length + 1)}`;
}

export function prefixContains({ address, length }: IpPrefix, other: IpAddress): boolean {
  const hostBits = BigInt(address.bits - length);
  return address.bits === other.bits && address.value >> hostBits === other.value >> hostBits;
}
