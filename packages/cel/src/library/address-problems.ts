import { parseIp, quote } from "@hookrig/manifests/internal";

function ipv4Problem(text: string): string {
  const fields = text.split(".");
  let offset = 0;
  for (const [index, field] of fields.entries()) {
    const [digits = ""] = /^\d*/.exec(field) ?? [];
    const at = (position: number) => `(at ${quote(text.slice(position))})`;
    if (/^0\d/.test(digits)) return "IPv4 field has octet with leading zero";
    if (Number(digits) > 255) return "IPv4 field has value >255";
    if (digits !== field) return `unexpected character ${at(offset + digits.length)}`;
    offset += field.length + 1;
    if (index === fields.length - 1) break;
    if (field === "" || offset === text.length) return `IPv4 field must have at least one digit ${at(offset - 1)}`;
    if (index === 3) return "IPv4 address too long";
  }
  return "IPv4 address too short";
}

/** Why Go cannot read an address. Of IPv6 it would say more. */
function unreadable(text: string): string {
  const isIpv4 = /[.:%]/.exec(text)?.[0] === ".";
  return `ParseAddr(${quote(text)}): ${isIpv4 ? ipv4Problem(text) : "unable to parse IP"}`;
}

const mapped = (text: string) => `IPv4-mapped IPv6 address ${quote(text)} is not allowed`;

/** For a text that is known to be no address. */
export function ipProblem(text: string): string {
  if (parseIp(text.replace(/%.+/, ""))?.bits !== 128)
    return `IP Address ${quote(text)} parse error during conversion from string: ${unreadable(text)}`;
  return text.includes("%") ? `IP address ${quote(text)} with zone value is not allowed` : mapped(text);
}

function prefixProblem(text: string): string | undefined {
  const [, address, length = ""] = /^(.*)\/(.*)$/s.exec(text) ?? [];
  if (address === undefined) return "no '/'";
  const bits = parseIp(address)?.bits;
  if (!bits) return unreadable(address);
  if (!/^(0|[1-9]\d*)$/.test(length)) return `bad bits after slash: ${quote(length)}`;
  return Number(length) > bits ? "prefix length out of range" : undefined;
}

/** For a text that is known to be no CIDR. */
export function cidrProblem(text: string): string {
  const lead = "network address parse error during conversion from string: ";
  const problem = prefixProblem(text);
  return lead + (problem ? `${lead}netip.ParsePrefix(${quote(text)}): ${problem}` : mapped(text));
}
