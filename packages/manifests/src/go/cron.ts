import { parseDuration } from "./duration";
import { isTimeZone } from "./time-zone";

interface Field {
  name: string;
  min: number;
  max: number;
  words?: string[];
}

/** What a version of Go's robfig/cron takes, and the words in which its user is refused. */
interface Dialect {
  /** The problems of a schedule that is not a list of fields; undefined if it is to be read as one. */
  shorthandProblems(schedule: string): string[] | undefined;
  takesSeconds: boolean;
  takesEmptyRange: boolean;
  /** Captures the two ends of a range, which a star lacks. */
  range: RegExp;
  wrongCount(parts: string[]): string;
  wrongRange(range: string, part: string, field: Field): string;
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

const V2: Dialect = {
  shorthandProblems(schedule) {
    if (schedule.startsWith("@every ")) {
      return parseDuration(schedule.slice("@every ".length)) === undefined
        ? ["@every takes a duration such as 90s"]
        : [];
    }
    if (!schedule.startsWith("@")) return undefined;
    return DESCRIPTORS.includes(schedule) ? [] : [`the names are ${DESCRIPTORS.join(", ")}`];
  },
  takesSeconds: true,
  takesEmptyRange: true,
  // A number may have a plus sign, and what follows a star's hyphen is not read.
  range: /^(?:[*?](?:-[^/]*)?|(\+\d+|\w+)(?:-(\+\d+|\w+))?)(?:\/\+?0*[1-9]\d*)?$/,
  wrongCount: () => "it needs five fields, or six with seconds first",
  wrongRange: (range, _, { name, min, max }) => `"${range}" is no ${name} (${min} to ${max})`,
};

const V3: Dialect = {
  shorthandProblems: (schedule) =>
    DESCRIPTORS.includes(schedule) || /^@every [\d.]+[a-zµ][\d.a-zµ]*$/.test(schedule) ? [] : undefined,
  takesSeconds: false,
  takesEmptyRange: false,
  range: /^(?:[*?]|(\w+)(?:-(\w+))?)(?:\/0*[1-9]\d*)?$/,
  wrongCount: (parts) => `expected exactly 5 fields, found ${parts.length}: [${parts.join(" ")}]`,
  wrongRange: (_, part, { min, max }) => `${part} is no range within ${min} to ${max}`,
};

/** Why the operator, with robfig/cron v2, would refuse a hook's `crontab`, if it would. */
export function crontabProblem(crontab: string): string | undefined {
  return problemsIn(ZONE.test(crontab) ? crontab.replace(ZONE, "").trim() : crontab, V2)[0];
}

/** Why the operator would not find the zone that a `crontab` starts with, if it would not. */
export function crontabZoneProblem(crontab: string): string | undefined {
  const zone = ZONE.exec(crontab)?.[1];
  if (zone === undefined || isTimeZone(zone)) return undefined;
  return `there is no time zone ${JSON.stringify(zone)}. Write a name such as Europe/Berlin, in just that case`;
}

/** Why the API server, with robfig/cron v3, would refuse a CronJob's schedule. */
export function cronJobScheduleProblems(schedule: string): string[] {
  if (schedule.includes("TZ")) return ["cannot use TZ or CRON_TZ in schedule, use timeZone field instead"];
  return problemsIn(schedule, V3);
}

function problemsIn(schedule: string, dialect: Dialect): string[] {
  const ofShorthand = dialect.shorthandProblems(schedule);
  if (ofShorthand) return ofShorthand;
  const parts = schedule.trim().split(/\s+/);
  const fields = dialect.takesSeconds && parts.length === FIELDS.length ? FIELDS : FIELDS.slice(1);
  if (parts.length !== fields.length) return [dialect.wrongCount(parts)];
  return fields.flatMap((field, index) => {
    const part = parts[index] ?? "";
    const wrong = part.split(",").find((range) => !fits(range, field, dialect));
    return wrong === undefined ? [] : dialect.wrongRange(wrong, part, field);
  });
}

function fits(range: string, field: Field, dialect: Dialect): boolean {
  if (range === "") return dialect.takesEmptyRange;
  const match = dialect.range.exec(range);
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
