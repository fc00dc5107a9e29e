import { isDate, parseIp, parseRequestUri } from "@hookrig/manifests/internal";
import { isEmail } from "./email";

/** Checks of strings by format name. Dashes in a name count for nothing: `date-time` is `datetime`. */
export type Formats = Readonly<Record<string, (text: string) => boolean>>;

/** The formats on which addon-operator and the API server agree. */
export const COMMON_FORMATS: Formats = {
  bsonobjectid: (text) => /^[\da-f]{24}$/i.test(text),
  date: isDate,
  datetime: isDateTime,
  email: isEmail,
  hexcolor: (text) => /^#?([\da-f]{3}){1,2}$/i.test(text),
  ipv6: (text) => parseIp(text)?.bits === 128,
  isbn: (text) => isIsbn10(text) || isIsbn13(text),
  isbn10: isIsbn10,
  isbn13: isIsbn13,
  mac: isMac,
  rgbcolor: isRgbColor,
  ssn: (text) => /^\d{3}[- ]\d\d[- ]\d{4}$/.test(text),
  uri: (text) => parseRequestUri(text) !== undefined,
};

function isDateTime(text: string): boolean {
  const [date = "", time = ""] = text.toLowerCase().split("t");
  return isDate(date) && /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d([^\n]\d+)?(z|[+-]\d\d:\d\d)$/u.test(time);
}

function isMac(text: string): boolean {
  const isGrouped = /^[\da-f]{2}([:-])[\da-f]{2}(\1[\da-f]{2})*$|^[\da-f]{4}(\.[\da-f]{4})+$|^[\da-f]+$/i;
  return text.length < 60 && isGrouped.test(text) && [12, 16, 40].includes(text.replace(/\W/g, "").length);
}

function isRgbColor(text: string): boolean {
  const channels = /^rgb\((.*)\)$/s.exec(text)?.[1]?.split(",") ?? [];
  const isChannel = (channel: string) =>
    /^[ \t\n\f\r]*(0|[1-9]\d*)[ \t\n\f\r]*$/.test(channel) && Number(channel) < 256;
  return channels.length === 3 && channels.every(isChannel);
}

export const withoutSeparators = (text: string) => text.replace(/[ \t\n\f\r-]/g, "");

function checksum(digits: string, weigh: (digit: number, index: number) => number): number {
  return [...digits].reduce((sum, digit, index) => sum + weigh(digit === "X" ? 10 : Number(digit), index), 0);
}

function isIsbn10(text: string): boolean {
  const digits = withoutSeparators(text);
  return /^\d{9}[\dX]$/.test(digits) && checksum(digits, (digit, i) => digit * (i + 1)) % 11 === 0;
}

function isIsbn13(text: string): boolean {
  const digits = withoutSeparators(text);
  return /^\d{13}$/.test(digits) && checksum(digits, (digit, i) => digit * (i % 2 === 0 ? 1 : 3)) % 10 === 0;
}

const CARD_ISSUERS: [prefix: RegExp, lengths: number[]][] = [
  [/^4/, [13, 16]],
  [/^(5[1-5]|6011|65|35)/, [16]],
  [/^(3[47]|2131|1800)/, [15]],
  [/^3(0[0-5]|[68])/, [14]],
];

/** Whether the digits have a known issuer's prefix and length, and pass the Luhn check. */
export function isCardNumber(digits: string, moreIssuers: typeof CARD_ISSUERS = []): boolean {
  const isIssued = [...CARD_ISSUERS, ...moreIssuers].some(
    ([prefix, lengths]) => prefix.test(digits) && lengths.includes(digits.length),
  );
  const luhn = (digit: number, i: number) => ((digits.length - i) % 2 === 1 ? digit : digit * 2 - (digit > 4 ? 9 : 0));
  return isIssued && /^\d+$/.test(digits) && checksum(digits, luhn) % 10 === 0;
}

export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);
}
