import { memoizeByText, parseDuration, parseTimestamp, SECOND } from "@hookrig/manifests/internal";
import type { Library } from "../environment";
import { type Duration, duration, fail, type Timestamp, timestamp } from "../values";
import { cannotConvert } from "./conversions";

const DAY_MS = 86_400_000;

const floorDivide = (a: bigint, b: bigint) => (a - (((a % b) + b) % b)) / b;
const millisecondsOf = ({ value }: Timestamp) => Number(floorDivide(value, 1_000_000n));
const fractionOf = (nanoseconds: bigint) => `.${String(nanoseconds).padStart(9, "0")}`.replace(/\.?0*$/, "");

export function printTimestamp(moment: Timestamp): string {
  const nanoseconds = moment.value - floorDivide(moment.value, SECOND) * SECOND;
  return `${new Date(millisecondsOf(moment)).toISOString().slice(0, 19)}${fractionOf(nanoseconds)}Z`;
}

export function printDuration({ value }: Duration): string {
  const size = value < 0n ? -value : value;
  return `${value < 0n ? "-" : ""}${size / SECOND}${fractionOf(size % SECOND)}s`;
}

const offsetPrinter = memoizeByText((timeZone) => {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return fail(`unknown time zone ${timeZone}`);
  }
});

/** A date whose UTC fields read as the clock in `zone` does. */
function wallClock(moment: Timestamp, zone: string): Date {
  const milliseconds = millisecondsOf(moment);
  const offset = zone === "" || zone.includes(":") ? zone : offsetPrinter(zone).format(milliseconds);
  const [, minus, hours = 0, minutes = 0, seconds = 0] = /(-?)(\d{1,2}):(\d\d)(?::(\d\d))?$/.exec(offset) ?? [];
  return new Date(
    milliseconds + (minus ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)),
  );
}

const DATE_FIELDS: Record<string, (date: Date) => number> = {
  getFullYear: (date) => date.getUTCFullYear(),
  getMonth: (date) => date.getUTCMonth(),
  getDate: (date) => date.getUTCDate(),
  getDayOfMonth: (date) => date.getUTCDate() - 1,
  getDayOfWeek: (date) => date.getUTCDay(),
  getDayOfYear: (date) => (date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY_MS,
  getHours: (date) => date.getUTCHours(),
  getMinutes: (date) => date.getUTCMinutes(),
  getSeconds: (date) => date.getUTCSeconds(),
  getMilliseconds: (date) => date.getUTCMilliseconds(),
};

export const time = (): Library => ({
  "duration(string): duration": (text: string) =>
    duration(parseDuration(text) ?? cannotConvert("google.protobuf.Duration")),
  "timestamp(string): timestamp": (text: string) =>
    timestamp(parseTimestamp(text) ?? cannotConvert("google.protobuf.Timestamp")),
  "timestamp(int): timestamp": (seconds: bigint) => timestamp(seconds * SECOND),
  "int(timestamp): int": ({ value }: Timestamp) => floorDivide(value, SECOND),
  "int(duration): int": ({ value }: Duration) => value,
  "string(timestamp): string": printTimestamp,
  "string(duration): string": printDuration,
  "_+_(duration, duration): duration": (a: Duration, b: Duration) => duration(a.value + b.value),
  "_+_(timestamp, duration): timestamp": (a: Timestamp, b: Duration) => timestamp(a.value + b.value),
  "_+_(duration, timestamp): timestamp": (a: Duration, b: Timestamp) => timestamp(a.value + b.value),
  "_-_(duration, duration): duration": (a: Duration, b: Duration) => duration(a.value - b.value),
  "_-_(timestamp, duration): timestamp": (a: Timestamp, b: Duration) => timestamp(a.value - b.value),
  "_-_(timestamp, timestamp): duration": (a: Timestamp, b: Timestamp) => duration(a.value - b.value),
  "duration.getHours(): int": ({ value }: Duration) => value / (3600n * SECOND),
  "duration.getMinutes(): int": ({ value }: Duration) => value / (60n * SECOND),
  "duration.getSeconds(): int": ({ value }: Duration) => value / SECOND,
  "duration.getMilliseconds(): int": ({ value }: Duration) => value / 1_000_000n,
  ...Object.fromEntries(
    Object.entries(DATE_FIELDS).flatMap(([name, read]) => {
      const get = (moment: Timestamp, zone = "") => BigInt(read(wallClock(moment, zone)));
      return [`timestamp.${name}(): int`, `timestamp.${name}(string): int`].map((signature) => [signature, get]);
    }),
  ),
});
