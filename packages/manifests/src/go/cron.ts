import { parseDuration } from "./duration";
import { isTimeZone } from "./time-zone";

// A hook's crontab, as the operator reads it with Go's robfig/cron v2.

interface Field {
  name: string;
  min: number;
  max: number;
  words?: string[];
}

const FIELDS: Field[] = [
  { name: "second", min: 0, max: 59 },
  { name: "minute", min: 0, max: 59 },
  { name: "hour", min: 0, max: 23 },
  { name: "day", min: 1, max: 31 },
  { name: "month", min: 1, max: 12, words: "jan feb mar apr may jun jul aug sep oct nov dec".split(" ") },
  { name: "weekday", min: 0, max: 6, words: "sun mon tue wed thu fri sat".split(" ") },
];
const DESCRIPTORS = ["@yearly", "@annually", "@monthly", "@weekly", "@daily", "@midnight", "@hourly"];

const ZONE = /^TZ=([^ ]*) /;

/** Captures a range's two ends. A number may have a plus sign, and what follows a star's hyphen is not read. */
const RANGE = /^(?:[*?](?:-[^/]*)?|(\+\d+|\w+)(?:-(\+\d+|\w+))?)(?:\/\+?0*[1-9]\d*)?$/;

/** Why the operator would refuse a hook's `crontab`, if it would. */
export function crontabProblem(crontab: string): string | undefined {
  const schedule = ZONE.test(crontab) ? crontab.replace(ZONE, "").trim() : crontab;
  if (schedule.startsWith("@")) return shorthandProblem(schedule);
  const parts = schedule.trim().split(/\s+/);
  const fields = parts.length === FIELDS.length ? FIELDS : FIELDS.slice(1);
  if (parts.length !== fields.length) return "it needs five fields, or six with seconds first";
  for (const [index, field] of fields.entries()) {
    const wrong = parts[index]?.split(",").find((range) => !fits(range, field));
    if (wrong !== undefined) return `"${wrong}" is no ${field.name} (${field.min} to ${field.max})`;
  }
  return undefined;
}

/** Why the operator would not find the zone that a `crontab` starts with, if it would not. */
export function crontabZoneProblem(crontab: string): string | undefined {
  const zone = ZONE.exec(crontab)?.[1];
  if (zone === undefined || isTimeZone(zone)) return undefined;
  return `there is no time zone ${JSON.stringify(zone)}. Write a name such as Europe/Berlin, in just that case`;
}

function shorthandProblem(schedule: string): string | undefined {
  if (!schedule.startsWith("@every "))
    return DESCRIPTORS.includes(schedule) ? undefined : `the names are ${DESCRIPTORS.join(", ")}`;
  return parseDuration(schedule.slice("@every ".length)) === undefined
    ? "@every takes a duration such as 90s"
    : undefined;
}

function fits(range: string, field: Field): boolean {
  if (range === "") return true;
  const match = RANGE.exec(range);
  if (!match) return false;
  const [, first, last = first] = match;
  if (first === undefined || last === undefined) return true;
  const [from, to] = [numberOf(first, field), numberOf(last, field)];
  return field.min <= from && from <= to && to <= field.max;
}

function numberOf(word: string, { min, words = [] }: Field): number {
  if (/^\+?\d+$/.test(word)) return Number(word);
  const index = words.indexOf(word.toLowerCase());
  return index < 0 ? Number.NaN : min + index;
}
