import { compilePattern, NANOSECONDS, parseDuration, parseIp, parsePrefix, SECOND } from "@hookrig/manifests/internal";
import { COMMON_FORMATS, type Formats, isBase64, isCardNumber } from "@hookrig/openapi-defaults/internal";

/** The string formats of a CRD's schema. */
export const KUBERNETES_FORMATS: Formats = {
  ...COMMON_FORMATS,
  byte: (text) => text !== "" && isBase64(text),
  cidr: (text) => parsePrefix(text, { leadingZeros: true }) !== undefined,
  creditcard: (text) => isCardNumber(text.replace(/\D/g, "")),
  duration: (text) => parseLooseDuration(text) !== undefined,
  hostname: isHostname,
  ipv4: (text) => text.includes(".") && parseIp(text, { leadingZeros: true }) !== undefined,
  password: () => true,
  uuid: (text) => isUuid(text, /^/),
  uuid3: (text) => isUuid(text, /^.{12}3/),
  uuid4: (text) => isUuid(text, /^.{12}4...[89ab]/i),
  uuid5: (text) => isUuid(text, /^.{12}5...[89ab]/i),
};

function isUuid(text: string, version: RegExp): boolean {
  return /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i.test(text) && version.test(text.replaceAll("-", ""));
}

function isHostname(text: string): boolean {
  const labels = text.split(".");
  if (Buffer.byteLength(text) > 255 || labels.some((label) => Buffer.byteLength(label) > 63)) return false;
  const letter = String.raw`[\d\pS\pL]`;
  const pattern = String.raw`^(${letter}-?${letter}*|(${letter}((${letter}|-)*${letter})?\.)+\pL{2,})$`;
  return compilePattern(pattern).regexp?.test(text) === true;
}

const UNIT_SPELLINGS: [spelling: RegExp, nanoseconds: bigint | undefined][] = [
  [/^(ns$|nano)/, NANOSECONDS.ns],
  [/^([uµ]s$|micro)/, NANOSECONDS.us],
  [/^(ms$|milli)/, NANOSECONDS.ms],
  [/^(s$|sec)/, SECOND],
  [/^(m$|min)/, NANOSECONDS.m],
  [/^(hr?$|hour)/, NANOSECONDS.h],
  [/^(d$|day)/, 86_400n * SECOND],
  [/^(wk?$|week)/, 604_800n * SECOND],
];

/** A Go duration, or else the sum of whatever in the text looks like `3 days`. */
export function parseLooseDuration(text: string): bigint | undefined {
  let total = parseDuration(text);
  if (total !== undefined) return total;
  for (const [, count = "", name = ""] of text.matchAll(/(\d+)[ \t\n\f\r]*([A-Za-zµ]*)/g)) {
    if (name !== "" && Number(count) >= 2 ** 63) return undefined;
    const unit = UNIT_SPELLINGS.find(([spelling]) => spelling.test(name.toLowerCase()))?.[1];
    if (unit !== undefined) total = BigInt.asIntN(64, (total ?? 0n) + BigInt(count) * unit);
  }
  return total;
}
