const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const YEAR = 365 * DAY;
const UNITS = { s: 1, m: MINUTE, h: HOUR, d: DAY, y: YEAR };

type Unit = keyof typeof UNITS;

/** Below each bound, the unit of a duration and the finer one that follows it. */
const SCALES: [below: number, unit: Unit, finer?: Unit][] = [
  [2 * MINUTE, "s"],
  [10 * MINUTE, "m", "s"],
  [3 * HOUR, "m"],
  [8 * HOUR, "h", "m"],
  [2 * DAY, "h"],
  [8 * DAY, "d", "h"],
  [2 * YEAR, "d"],
  [8 * YEAR, "y", "d"],
];

/** A duration as kubectl shows it: `90s`, `5m30s`, `3d4h`. */
export function showDuration(milliseconds: number): string {
  if (!(milliseconds > -2000)) return "<invalid>";
  const seconds = Math.max(0, Math.trunc(milliseconds / 1000));
  const [, unit = "y", finer] = SCALES.find(([below]) => seconds < below) ?? [];
  const rest = finer ? Math.floor((seconds % UNITS[unit]) / UNITS[finer]) : 0;
  return `${Math.floor(seconds / UNITS[unit])}${unit}${rest > 0 ? `${rest}${finer}` : ""}`;
}

export function since(time: string, now: Date): string {
  return time === "" ? "<unknown>" : showDuration(now.getTime() - Date.parse(time));
}
