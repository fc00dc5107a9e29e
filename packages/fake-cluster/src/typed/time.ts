import { Misfit } from "./misfit";

/** A piece of Go's layout, what it matches, and for a number its name and range. */
type Piece = readonly [layout: string, pattern: RegExp, name?: string, least?: number, most?: number];

const UP_TO_SECONDS: readonly Piece[] = [
  ["2006", /\d{4}/y],
  ["-", /-/y],
  ["01", /\d\d/y, "month", 1, 12],
  ["-", /-/y],
  ["02", /\d\d/y],
  ["T", /T/y],
  ["15", /\d\d?/y, "hour", 0, 23],
  [":", /:/y],
  ["04", /\d\d/y, "minute", 0, 59],
  [":", /:/y],
  ["05", /\d\d/y, "second", 0, 59],
];
const ZONE: Piece = ["Z07:00", /Z|[+-]\d\d:\d\d/y];
const SECONDS: readonly Piece[] = [...UP_TO_SECONDS, ["", /(?:[.,]\d+)?/y], ZONE];
const MICROSECONDS: readonly Piece[] = [...UP_TO_SECONDS, [".000000", /[.,]\d{6}/y], ZONE];

// Days past the 28th take the long way, which knows the lengths of months.
const CANONICAL = /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ$/;

/** An RFC 3339 time as the server writes it back: in UTC, and null for Go's zero time. Throws a Misfit. */
export function canonicalTime(text: string, micro: boolean): string | null {
  if (!micro && CANONICAL.test(text)) return text;
  const [year, , month, , day, , hour, , minute, , second, fraction = "", zone = "Z"] = split(text, micro);
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  if (date.getUTCDate() !== Number(day)) throw refusal(text, ": day out of range");
  const [zoneHours, zoneMinutes] = [Number(zone.slice(1, 3)), Number(zone.slice(4))];
  if (zoneHours > 24 || zoneMinutes > 60)
    throw refusal(text, `: time zone offset ${zoneHours > 24 ? "hour" : "minute"} out of range`);
  const offset = (zone[0] === "-" ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  date.setUTCHours(Number(hour), Number(minute) - offset, Number(second));
  const written = `${date.toISOString().slice(0, -5)}${micro ? `.${fraction.slice(1)}` : ""}Z`;
  return /^0001-01-01T00:00:00(\.0+)?Z$/.test(written) ? null : written;
}

function split(text: string, micro: boolean): string[] {
  const pieces = micro ? MICROSECONDS : SECONDS;
  let at = 0;
  const parts = pieces.map(([layout, pattern, name, least = 0, most = 0]) => {
    pattern.lastIndex = at;
    const part = pattern.exec(text)?.[0];
    if (part === undefined) {
      const whole = pieces.map((piece) => piece[0]).join("");
      throw refusal(text, ` as "${whole}": cannot parse ${JSON.stringify(text.slice(at))} as "${layout}"`);
    }
    if (name && (Number(part) < least || Number(part) > most)) throw refusal(text, `: ${name} out of range`);
    at += part.length;
    return part;
  });
  if (at < text.length) throw refusal(text, `: extra text: ${JSON.stringify(text.slice(at))}`);
  return parts;
}

function refusal(text: string, problem: string): Misfit {
  return Misfit.malformed(`parsing time ${JSON.stringify(text)}${problem}`);
}
