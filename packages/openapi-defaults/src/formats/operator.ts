import { domainToASCII, domainToUnicode } from "node:url";
import { NANOSECONDS, parseDuration, parseIp, parsePrefix, SECOND } from "@hookrig/manifests/internal";
import { COMMON_FORMATS, type Formats, isBase64, isCardNumber, withoutSeparators } from "./common";

/** Mastercard's 2221 to 2720, UnionPay and Maestro. */
const NEWER_CARD_PREFIXES = /^(2(22[1-9]|2[3-9]|[3-6]|7[01]|720)|6[27])/;

/** The string formats of a module's schema: those of go-openapi. */
export const OPERATOR_FORMATS: Formats = {
  ...COMMON_FORMATS,
  byte: (text) => isBase64(text.replace(/[\r\n]/g, "")),
  cidr: (text) => parsePrefix(text) !== undefined,
  creditcard: (text) => isCardNumber(withoutSeparators(text), [[NEWER_CARD_PREFIXES, [16]]]),
  duration: isDuration,
  hostname: isHostname,
  ipv4: (text) => text.includes(".") && parseIp(text) !== undefined,
  ulid: (text) => /^[0-7][\da-hjkmnp-tv-z]{25}$/i.test(text),
  uuid: (text) => uuidVersion(text) !== undefined,
  uuid3: (text) => uuidVersion(text) === "3",
  uuid4: (text) => uuidVersion(text) === "4",
  uuid5: (text) => uuidVersion(text) === "5",
  uuid7: (text) => uuidVersion(text) === "7",
};

function uuidVersion(text: string): string | undefined {
  if (/^[\da-f]{32}$/i.test(text)) return text[12];
  // Go takes any two characters for the braces.
  const bare = text.length === 38 ? text.slice(1, -1) : text.replace(/^urn:uuid:/i, "");
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(bare) ? bare[14] : undefined;
}

const UNIT_SPELLINGS: [spelling: RegExp, nanoseconds: bigint | undefined][] = [
  [/^(ns|nano(second)?s?)$/, NANOSECONDS.ns],
  [/^([uµμ]s|micro(second)?s?)$/, NANOSECONDS.us],
  [/^(ms|milli(second)?s?)$/, NANOSECONDS.ms],
  [/^(s|sec(ond)?s?)$/, SECOND],
  [/^(m|min(ute)?s?)$/, NANOSECONDS.m],
  [/^(h|h(ou)?rs?)$/, NANOSECONDS.h],
  [/^(d|days?)$/, 86_400n * SECOND],
  [/^(w|w(ee)?ks?)$/, 604_800n * SECOND],
];

function isDuration(text: string): boolean {
  const unitOf = (name: string) => UNIT_SPELLINGS.find(([spelling]) => spelling.test(name.trim()))?.[1];
  return !/\s$/.test(text) && parseDuration(text.replace(/^([+-]?)\s*(?![\s+-])/, "$1"), unitOf) !== undefined;
}

function isHostname(text: string): boolean {
  if (text.startsWith("[")) return text.endsWith("]") && parseIp(text.slice(1, -1))?.bits === 128;
  if (text.length > 254) return false;
  const name = text.toLowerCase();
  const labels = name.replace(/\.$/, "").split(".").map(toAsciiLabel);
  if (labels.includes("") || labels.join(".").length > 253) return false;
  const last = labels.at(-1) ?? "";
  if (/^(\d+|0x[\da-f]*)$/.test(last)) return isNumericHost(labels);
  return labels.length === 1 || last.length > 1;
}

/** Empty if the label cannot be registered. */
function toAsciiLabel(label: string): string {
  const isPlain = /^[a-z\d-]*$/.test(label) && !label.startsWith("xn--");
  const ascii = isPlain ? label : domainToASCII(label);
  const unicode = isPlain ? label : domainToUnicode(ascii);
  const isUnmapped = label === ascii || label === unicode;
  return isUnmapped && /^[a-z\d-]{1,63}$/.test(ascii) && !/^-|-$|^..--/.test(unicode) ? ascii : "";
}

/** An IPv4 address as a URL may write it: up to four decimal, octal or hexadecimal parts. */
function isNumericHost(parts: string[]): boolean {
  const numbers = parts.map((part) => {
    if (part.length > 11) return Number.NaN;
    if (/^0x[\da-f]*$/.test(part)) return Number(`0x0${part.slice(2)}`);
    if (/^0[0-7]*$/.test(part)) return Number(`0o${part}`);
    return /^[1-9]\d*$/.test(part) && Number(part) < 256 ? Number(part) : Number.NaN;
  });
  if (parts.length > 4 || !numbers.every((number) => number < 2 ** 32)) return false;
  return (numbers.at(-1) ?? 0) <= 256 ** (5 - parts.length) && numbers.slice(0, -2).every((number) => number < 256);
}
