import { parseDuration } from "@hookrig/manifests/internal";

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

/** Why the operator's cron library (robfig/cron v2) would refuse `crontab`, if it would. */
export function crontabProblem(crontab: string): string | undefined {
  const spec = crontab.replace(/^TZ=\S+ +/, "");
  if (spec.startsWith("@every ")) {
    return parseDuration(spec.slice("@every ".length)) === undefined
      ? "@every takes a duration such as 90s"
      : undefined;
  }
  if (spec.startsWith("@")) return DESCRIPTORS.includes(spec) ? undefined : `the names are ${DESCRIPTORS.join(", ")}`;
  const parts = spec.trim().split(/\s+/);
  if (parts.length === 5) parts.unshift("0");
  if (parts.length !== 6) return "it needs five fields, or six with seconds first";
  for (const [index, field] of FIELDS.entries()) {
    const wrong = parts[index]?.split(",").find((range) => range !== "" && !fits(range, field));
    if (wrong !== undefined) return `"${wrong}" is no ${field.name} (${field.min} to ${field.max})`;
  }
  return undefined;
}

function fits(range: string, { min, max, words = [] }: Field): boolean {
  const match = /^(?:[*?]|(\w+)(?:-(\w+))?)(?:\/0*[1-9]\d*)?$/.exec(range);
  if (!match) return false;
  const [, first, last = first] = match;
  if (first === undefined || last === undefined) return true;
  const number = (word: string) =>
    /^\d+$/.test(word)
      ? Number(word)
      : words.includes(word.toLowerCase())
        ? min + words.indexOf(word.toLowerCase())
        : Number.NaN;
  return min <= number(first) && number(first) <= number(last) && number(last) <= max;
}
