import { isTimeZone, parseDuration, quote } from "@hookrig/manifests/internal";
import { integerProblem } from "../shared/field-checks/integers";

// A CronJob's schedule as robfig/cron v3 reads it. Only its first fault is told.

interface Unit {
  min: number;
  max: number;
  names?: string;
}

const UNITS: Unit[] = [
  { min: 0, max: 59 },
  { min: 0, max: 23 },
  { min: 1, max: 31 },
  { min: 1, max: 12, names: "jan feb mar apr may jun jul aug sep oct nov dec" },
  { min: 0, max: 6, names: "sun mon tue wed thu fri sat" },
];
const SHORTHANDS = ["@yearly", "@annually", "@monthly", "@weekly", "@daily", "@midnight", "@hourly"];

export function scheduleProblem(schedule: string): string | undefined {
  const [, zone, rest = ""] = /^(?:CRON_)?TZ=([^ ]*) (.*)$/s.exec(schedule) ?? [];
  if (zone !== undefined && !isTimeZone(zone)) return `provided bad location ${zone}: unknown time zone ${zone}`;
  const times = zone === undefined ? schedule : rest.trim();
  if (times.startsWith("@")) return shorthandProblem(times);
  const parts = times.match(/\P{White_Space}+/gu) ?? [];
  if (parts.length !== UNITS.length) return `expected exactly 5 fields, found ${parts.length}: [${parts.join(" ")}]`;
  return UNITS.flatMap((unit, index) =>
    (parts[index]?.match(/[^,]+/g) ?? []).map((range) => rangeProblem(range, unit)),
  ).find(Boolean);
}

function shorthandProblem(text: string): string | undefined {
  if (SHORTHANDS.includes(text)) return undefined;
  if (!text.startsWith("@every ")) return `unrecognized descriptor: ${text}`;
  const duration = text.slice("@every ".length);
  if (parseDuration(duration) !== undefined) return undefined;
  return `failed to parse duration ${text}: time: ${durationFault(duration)} ${quote(duration)}`;
}

function durationFault(duration: string): string {
  const [, unit] =
    /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[nuµμm]s|[smh])(?=[\d.]))*(?:\d+\.?\d*|\.\d+)([^\d.]*)/.exec(duration) ?? [];
  if (unit === undefined || /^([nuµμm]s|[smh])$/.test(unit)) return "invalid duration";
  return unit === "" ? "missing unit in duration" : `unknown unit ${quote(unit)} in duration`;
}

function rangeProblem(range: string, { min, max, names }: Unit): string | undefined {
  const [span = "", ...steps] = range.split("/");
  const words = span.split("-");
  const isAll = words[0] === "*" || words[0] === "?";
  const ends = isAll ? [min, max] : words.map((word) => byName(word, min, names) ?? read(word));
  const [first = min, last = steps.length > 0 ? max : first] = ends;
  const step = steps[0] === undefined ? 1 : read(steps[0]);
  if (typeof first === "string") return first;
  if (ends.length > 2) return `too many hyphens: ${range}`;
  if (typeof last === "string") return last;
  if (steps.length > 1) return `too many slashes: ${range}`;
  if (typeof step === "string") return step;
  if (first < min) return `beginning of range (${first}) below minimum (${min}): ${range}`;
  if (last > max) return `end of range (${last}) above maximum (${max}): ${range}`;
  if (first > last) return `beginning of range (${first}) beyond end of range (${last}): ${range}`;
  return step === 0 ? `step of range should be a positive number: ${range}` : undefined;
}

function byName(word: string, min: number, names: string | undefined): number | undefined {
  const index = names?.split(" ").indexOf(word.toLowerCase()) ?? -1;
  return index < 0 ? undefined : min + index;
}

/** The number, or what is wrong with it. */
function read(word: string): number | string {
  const problem = integerProblem(word);
  if (problem) return `failed to parse int from ${word}: strconv.Atoi: ${problem}`;
  return Number(word) < 0 ? `negative number (${Number(word)}) not allowed: ${word}` : Number(word);
}
