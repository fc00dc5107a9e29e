import { epochOfDay, type Moment, momentAt } from "../dates/calendar";
import { strftime } from "../dates/strftime";
import { strptime } from "../dates/strptime";
import { timeOfRun } from "../runtime/meter";
import { failure, inapplicable, within } from "../values/failures";
import { type Json, toInteger } from "../values/json";
import { plain } from "../values/numerals";
import { type Builtins, pure } from "./builtin";

/** Local time is UTC, as in the operator's container, so that a test gives the same answer on every machine. */
export function dateBuiltins(): Builtins {
  const toDate = pure((input) => format("strftime", input, "%Y-%m-%dT%H:%M:%SZ"));
  const fromDate = pure((input) => toEpoch(parse(input, "%Y-%m-%dT%H:%M:%S%z")));
  return {
    "now/0": pure(timeOfRun),
    "gmtime/0": pure((input) => breakDown("gmtime", input)),
    "localtime/0": pure((input) => breakDown("localtime", input)),
    "mktime/0": pure(toEpoch),
    "strftime/1": pure((input, layout) => format("strftime", input, layout)),
    "strflocaltime/1": pure((input, layout) => format("strflocaltime", input, layout)),
    "strptime/1": pure(parse),
    "todate/0": toDate,
    "todateiso8601/0": toDate,
    "fromdate/0": fromDate,
    "fromdateiso8601/0": fromDate,
  };
}

/** Below zero, gojq cuts the seconds toward zero but measures the fraction from below. */
function splitSeconds(seconds: number): [whole: number, nanosecond: number] {
  return [toInteger(seconds), Math.trunc((seconds - Math.floor(seconds)) * 1e9) || 0];
}

function breakDown(name: string, input: Json): number[] {
  const seconds = plain(input);
  if (typeof seconds !== "number") throw inapplicable(name, input);
  const t = momentAt(...splitSeconds(seconds));
  return [t.year, t.month, t.day, t.hour, t.minute, t.second + t.nanosecond / 1e9, t.weekday, t.yearDay];
}

function assemble(parts: Json[]): Moment {
  const numbers = parts.slice(0, 8).map(plain);
  if (!numbers.every((part) => typeof part === "number")) throw failure("expected an array of 8 numbers");
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0] = numbers.map(toInteger);
  const [second, nanosecond] = splitSeconds(numbers[5] ?? 0);
  return momentAt(epochOfDay(year, month, day) + hour * 3600 + minute * 60 + second, nanosecond);
}

function toEpoch(input: Json): number {
  if (!Array.isArray(input)) throw inapplicable("mktime", input);
  const { epoch, nanosecond } = within("mktime", input, [], () => assemble(input));
  return epoch + nanosecond / 1e9;
}

function format(name: string, input: Json, layout: Json): string {
  const parts = typeof plain(input) === "number" ? breakDown(name, input) : input;
  if (!Array.isArray(parts) || typeof layout !== "string") throw inapplicable(name, parts, layout);
  return strftime(
    within(name, parts, [layout], () => assemble(parts)),
    layout,
  );
}

/** Go's zero time, the start of the year 1, which gojq takes for a failure. */
const ZERO_TIME = -62_135_596_800;

function parse(input: Json, layout: Json): number[] {
  if (typeof input !== "string" || typeof layout !== "string") throw inapplicable("strptime", input, layout);
  const epoch = within("strptime", input, [layout], () => strptime(input, layout));
  if (epoch === ZERO_TIME) throw inapplicable("strptime", input, layout);
  return breakDown("strptime", epoch);
}
