import { spend } from "../runtime/meter";
import { Failure } from "../runtime/signals";
import { matchAt } from "../syntax/tokens";
import { toBytes } from "../values/bytes";
import { goQuote } from "../values/encode";
import { failure } from "../values/failures";
import { MONTHS, momentAt, SHORTHANDS, WEEKDAYS } from "./calendar";
import { type DateFields, epochOfFields } from "./date-fields";

const NUMBERS: Record<
  string,
  [digits: number, least: number, most: number, use: (n: number) => DateFields] | undefined
> = {
  Y: [4, 0, 9999, (year) => ({ year })],
  y: [2, 0, 99, (n) => ({ year: n + (n < 69 ? 2000 : 1900) })],
  C: [2, 0, 99, (century) => ({ century })],
  G: [4, 0, 9999, (year) => ({ year, isIsoYear: true })],
  g: [2, 0, 99, (n) => ({ year: n + 2000, isIsoYear: true })],
  m: [2, 1, 12, (n) => ({ month: n - 1 })],
  V: [2, 1, 53, (week) => ({ week, weekSystem: "iso" })],
  U: [2, 0, 53, (week) => ({ week, weekSystem: "sunday" })],
  W: [2, 0, 53, (week) => ({ week, weekSystem: "monday" })],
  w: [1, 0, 6, (weekday) => ({ weekday })],
  u: [1, 1, 7, (n) => ({ weekday: n % 7 })],
  j: [3, 1, 366, (yearDay) => ({ yearDay })],
  d: [2, 1, 31, (day) => ({ day })],
  H: [2, 0, 23, (hour) => ({ hour })],
  I: [2, 1, 12, (n) => ({ hour: n % 12 })],
  M: [2, 0, 59, (minute) => ({ minute })],
  S: [2, 0, 60, (second) => ({ second })],
  s: [10, 0, Number.POSITIVE_INFINITY, fieldsAt],
};

/** The directives that take a space in place of a leading zero. */
const SPACE_PADDED: Record<string, string | undefined> = { e: "d", k: "H", l: "I" };

const NAMES: Record<string, [names: string[], letters: number, use: (position: number) => DateFields] | undefined> = {
  B: [MONTHS, 9, (month) => ({ month })],
  b: [MONTHS, 3, (month) => ({ month })],
  h: [MONTHS, 3, (month) => ({ month })],
  A: [WEEKDAYS, 9, (weekday) => ({ weekday })],
  a: [WEEKDAYS, 3, (weekday) => ({ weekday })],
  p: [["AM", "PM"], 2, (half) => ({ isAfternoon: half === 1 })],
  P: [["AM", "PM"], 2, (half) => ({ isAfternoon: half === 1 })],
};

function fieldsAt(epoch: number): DateFields {
  const { year, month, day, hour, minute, second } = momentAt(epoch);
  return { year, month, day, hour, minute, second };
}

/** Seconds since 1970. */
export function strptime(text: string, format: string): number {
  const reader = new DateReader(text);
  try {
    reader.read(format);
    if (reader.at < text.length) throw failure(`unparsed string ${goQuote(text.slice(reader.at))}`);
    return epochOfFields(reader.fields);
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    throw new Failure(() => `failed to parse ${goQuote(text)} with ${goQuote(format)}: ${cause.describe()}`);
  }
}

class DateReader {
  at = 0;
  readonly fields: DateFields = {};

  constructor(private readonly text: string) {}

  read(format: string): void {
    for (const [written, letter] of format.matchAll(/%(:{1,2}z?|.|$)|./gsu)) {
      spend(1);
      if (letter === undefined || letter === "%") this.literal(letter ?? written);
      else Object.assign(this.fields, this.directive(letter));
    }
  }

  private literal(character: string): void {
    if (!this.text.startsWith(character, this.at)) throw failure(`expected ${goQuote(firstByte(character), "'")}`);
    this.at += character.length;
  }

  private directive(letter: string): DateFields | undefined {
    if (letter === "") throw failure('stray "%"');
    if (SPACE_PADDED[letter]) this.take(/ /y);
    const number = NUMBERS[SPACE_PADDED[letter] ?? letter];
    if (number) {
      const [digits, least, most, use] = number;
      const value = Number(this.digits(digits, letter));
      if (value < least || value > most) throw cannotParse(letter);
      return use(value);
    }
    const named = NAMES[letter];
    if (named)
      return named[2](
        this.oneOf(
          named[0].map((name) => name.slice(0, named[1])),
          letter,
        ),
      );
    if (letter === "f") return { microsecond: Number(this.digits(6, letter).padEnd(6, "0")) };
    if (letter.endsWith("z")) return { offset: this.offset(letter) };
    if (letter.startsWith(":")) throw failure(`expected 'z' after "%${letter}"`);
    const shorthand = SHORTHANDS[letter];
    if (shorthand) this.read(shorthand);
    else if (letter === "Z") this.zoneName();
    else if (letter !== "t" && letter !== "n") throw failure(`unexpected format "%${firstByte(letter)}"`);
    else if (!this.take(/[ \t-\r]+/y)) throw failure(`expected a space for "%${letter}"`);
    return undefined;
  }

  private digits(most: number, letter: string): string {
    const found = /^\d+/.exec(this.text.slice(this.at, this.at + most))?.[0];
    if (!found) throw cannotParse(letter);
    this.at += found.length;
    return found;
  }

  private oneOf(names: string[], letter: string): number {
    const position = names.findIndex(
      (name) => this.text.slice(this.at, this.at + name.length).toLowerCase() === name.toLowerCase(),
    );
    if (position < 0) throw cannotParse(letter);
    this.at += names[position]?.length ?? 0;
    return position;
  }

  /** Go knows no offset for a zone's abbreviation, and only checks its shape. */
  private zoneName(): void {
    const name = this.take(/[A-Z]+/y);
    if (!/^(?:[A-Z]{3}|(?!UTC|GMT)[A-Z]{3,4}T|WITA)$/.test(name))
      throw failure(`cannot parse ${goQuote(name)} with "%Z"`);
  }

  /** `%z` takes `Z`, `+01`, `+0100` and `+01:00`; each colon in the directive demands one in the text. */
  private offset(letter: string): number {
    if (this.take(/Z/y)) return 0;
    const hours = this.take(/[+-](?:[01]\d|2[0-3])/y);
    if (!hours) throw cannotParse(letter);
    const part = (demanded: boolean): number => {
      const hasColon = this.take(/:/y) !== "";
      if (demanded && !hasColon) throw failure(`expected ':' for "%${letter}"`);
      const digits = this.take(/[0-5]\d/y);
      if (hasColon && !digits) throw cannotParse(letter);
      return Number(digits);
    };
    const takesSeconds = letter === "::z" || (letter === "z" && matchAt(/:\d\d:[0-5]\d/y, this.text, this.at));
    const minutes = part(letter !== "z");
    const seconds = takesSeconds ? part(true) : 0;
    return (hours.startsWith("-") ? -1 : 1) * (Number(hours.slice(1)) * 3600 + minutes * 60 + seconds);
  }

  private take(pattern: RegExp): string {
    const found = matchAt(pattern, this.text, this.at) ?? "";
    this.at += found.length;
    return found;
  }
}

function cannotParse(letter: string): Failure {
  return failure(`cannot parse "%${letter}"`);
}

/** Go reads a format byte by byte, and so names only the first byte of a character. */
function firstByte(character: string): string {
  return String.fromCharCode(toBytes(character)[0] ?? 0);
}
