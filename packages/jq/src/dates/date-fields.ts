import { failure } from "../values/failures";
import { DAY, epochOfDay, momentAt } from "./calendar";

/** What `strptime` has read. The month counts from 0, the day of the year from 1, and the offset is in seconds. */
export interface DateFields {
  century?: number;
  year?: number;
  isIsoYear?: boolean;
  month?: number;
  day?: number;
  yearDay?: number;
  week?: number;
  weekSystem?: "iso" | "sunday" | "monday";
  weekday?: number;
  hour?: number;
  isAfternoon?: boolean;
  minute?: number;
  second?: number;
  microsecond?: number;
  offset?: number;
}

export function epochOfFields(fields: DateFields): number {
  const { hour = 0, minute = 0, second = 0, microsecond = 0, offset = 0 } = fields;
  const clock = (hour + (fields.isAfternoon ? 12 : 0)) * 3600 + minute * 60 + second;
  return startOfDay(fields) + clock - offset + microsecond / 1e6;
}

function startOfDay(fields: DateFields): number {
  const { century, year: written = 1900, isIsoYear, month = 0, day, yearDay, week, weekSystem } = fields;
  const year = century === undefined ? written : century * 100 + (written % 100);
  if (day !== undefined) return epochOfDay(year, month, day);
  if (yearDay !== undefined) {
    if (isIsoYear) throw failure('use "%Y" to parse non-ISO year for "%j"');
    return epochOfDay(year, 0, yearDay);
  }
  if (week === undefined) return epochOfDay(year, month, 1);
  if (weekSystem === "iso" && !isIsoYear) throw failure('use "%G" to parse ISO year for "%V"');
  if (weekSystem !== "iso" && isIsoYear) throw failure('use "%Y" to parse non-ISO year for "%U" or "%W"');
  const firstWeekday = weekSystem === "sunday" ? 0 : 1;
  const daysIntoWeek = (weekday: number) => (weekday - firstWeekday + 7) % 7;
  // ISO's week 1 always holds the 4th of January, and the others' the 7th.
  const inWeekOne = epochOfDay(year, 0, weekSystem === "iso" ? 4 : 7);
  const days =
    (week - 1) * 7 - daysIntoWeek(momentAt(inWeekOne).weekday) + daysIntoWeek(fields.weekday ?? firstWeekday);
  return inWeekOne + days * DAY;
}
