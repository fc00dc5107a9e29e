/** A moment in UTC. Months and days of the year count from 0, and weekdays from Sunday, as in jq's arrays. */
export interface Moment {
  epoch: number;
  nanosecond: number;
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  weekday: number;
  yearDay: number;
}

export const DAY = 86_400;
/** The calendar repeats every 400 years, which lets `Date` serve for years beyond its range. */
const CYCLE = 146_097 * DAY;

export const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/** The directives that stand for several others. */
export const SHORTHANDS: Record<string, string | undefined> = {
  c: "%a %b %e %H:%M:%S %Y",
  "+": "%a %b %e %H:%M:%S %Z %Y",
  F: "%Y-%m-%d",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  v: "%e-%b-%Y",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  r: "%I:%M:%S %p",
  R: "%H:%M",
};

export function momentAt(epoch: number, nanosecond = 0): Moment {
  const withinCycle = epoch % CYCLE;
  const date = new Date(withinCycle * 1000);
  const year = date.getUTCFullYear();
  return {
    epoch,
    nanosecond,
    year: year + 400 * Math.round((epoch - withinCycle) / CYCLE),
    month: date.getUTCMonth(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
    yearDay: Math.floor((withinCycle - Date.UTC(year) / 1000) / DAY),
  };
}

/** Seconds from 1970 to the start of a day. A month or a day out of range carries over. */
export function epochOfDay(year: number, month: number, day: number): number {
  const months = (year - 2000) * 12 + month;
  const withinCycle = months % 4800;
  return Date.UTC(2000, withinCycle) / 1000 + Math.round((months - withinCycle) / 4800) * CYCLE + (day - 1) * DAY;
}
