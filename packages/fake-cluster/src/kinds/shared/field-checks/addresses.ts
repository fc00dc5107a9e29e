import { isIP } from "node:net";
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
    [/[^-a-z0-9]/.test(name), "must contain only alpha-numeric characters (a-z, 0-9), and hyphens (-)"],
    [!/[a-z]/.test(name), "must contain at least one letter (a-z)"],
    [name.includes("--"), "must not contain consecutive hyphens"],
    [/^-|-$/.test(name), "must not begin or end with a hyphen"],
  ];
  return faults.filter(([isThere]) => isThere).map(([, problem]) => problem);
}

export function ipProblems(address: string): string[] {
  return isIP(address) ? [] : ["must be a valid IP address, (e.g. 10.9.8.7 or 2001:db8::ffff)"];
}

export function cidrProblems(range: string): string[] {
  const [, address = "", bits] = /^([^/]*)\/(\d+)$/.exec(range) ?? [];
  const isSound = isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
  return isSound ? [] : ["must be a valid CIDR value, (e.g. 10.9.8.0/24 or 2001:db8::/64)"];
}
