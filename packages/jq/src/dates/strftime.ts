import { joinText } from "../values/text";
import { DAY, MONTHS, type Moment, momentAt, SHORTHANDS, WEEKDAYS } from "./calendar";

/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (t: Moment) => momentAt(t.epoch + (3 - ((t.weekday + 6) % 7)) * DAY);
const hourOf12 = (t: Moment) => t.hour % 12 || 12;

const NUMBERS: Record<string, [read: (t: Moment) => number, width: number, pad?: string] | undefined> = {
  Y: [(t) => t.year, 4],
  y: [(t) => t.year % 100, 2],
  C: [(t) => Math.trunc(t.year / 100), 2],
  G: [(t) => thursdayOf(t).year, 4],
  g: [(t) => thursdayOf(t).year % 100, 2],
  m: [(t) => t.month + 1, 2],
  V: [(t) => Math.floor(thursdayOf(t).yearDay / 7) + 1, 2],
  U: [(t) => Math.floor((t.yearDay + 7 - t.weekday) / 7), 2],
  W: [(t) => Math.floor((t.yearDay + 7 - ((t.weekday + 6) % 7)) / 7), 2],
  j: [(t) => t.yearDay + 1, 3],
  d: [(t) => t.day, 2],
  e: [(t) => t.day, 2, " "],
  w: [(t) => t.weekday, 1],
  u: [(t) => t.weekday || 7, 1],
  H: [(t) => t.hour, 2],
  k: [(t) => t.hour, 2, " "],
  I: [hourOf12, 2],
  l: [hourOf12, 2, " "],
  M: [(t) => t.minute, 2],
  S: [(t) => t.second, 2],
  s: [(t) => t.epoch, 1, " "],
  f: [(t) => Math.floor(t.nanosecond / 1000), 6],
};

const WORDS: Record<string, ((t: Moment) => string | undefined) | undefined> = {
  B: (t) => MONTHS[t.month],
  b: (t) => MONTHS[t.month]?.slice(0, 3),
  h: (t) => MONTHS[t.month]?.slice(0, 3),
  A: (t) => WEEKDAYS[t.weekday],
  a: (t) => WEEKDAYS[t.weekday]?.slice(0, 3),
  p: (t) => (t.hour < 12 ? "AM" : "PM"),
  P: (t) => (t.hour < 12 ? "am" : "pm"),
  Z: () => "UTC",
  t: () => "\t",
  n: () => "\n",
  "%": () => "%",
};

/** What follows the hours of UTC's offset, by the number of colons in `%z`. */
const OFFSET_ENDINGS = ["00", ":00", ":00:00", ""];
const MAX_WIDTH = 1024;

export function strftime(moment: Moment, format: string): string {
  return joinText(format.matchAll(/%([-_^#\d]*)(:{1,3}z|:+|.|$)|[^%]+/gs), "", ([written, modifiers, letter]) =>
    modifiers === undefined ? written : directive(moment, modifiers, letter ?? ""),
  );
}

function directive(moment: Moment, modifiers: string, letter: string): string {
  const { width, pad } = paddingOf(modifiers);
  const fill = (text: string, least: number, usual: string) => text.padStart(least, pad ?? usual);
  const number = NUMBERS[letter];
  if (number) {
    const [read, usualWidth, usualPad = "0"] = number;
    const mayNarrow = width > 0 && "YGf".includes(letter);
    const text = fill(String(read(moment)), mayNarrow ? width : Math.max(width, usualWidth), usualPad);
    return text.replace(/^(0+)-/, "-$1");
  }
  const word = WORDS[letter]?.(moment);
  if (word !== undefined) return fill(withCase(word, letter, modifiers), width, " ");
  const shorthand = SHORTHANDS[letter];
  if (shorthand) {
    const text = strftime(moment, shorthand);
    return modifiers.includes("^") ? text.toUpperCase() : text;
  }
  if (letter.endsWith("z")) {
    const ending = OFFSET_ENDINGS[letter.length - 1] ?? "";
    const hoursWidth = Math.max(width - ending.length, 3);
    return (pad === undefined || pad === "0" ? "+".padEnd(hoursWidth, "0") : fill("+0", hoursWidth, " ")) + ending;
  }
  return fill(`%${modifiers}${letter}`, width, " ");
}

/** The last flag wins: `-` for no padding, `_` for spaces, `0` for zeros. A width after `-` brings spaces back. */
function paddingOf(modifiers: string): { width: number; pad: string | undefined } {
  let width = 0;
  let pad: string | undefined;
  for (const [found] of modifiers.matchAll(/[-_0]|\d+/g)) {
    if (found === "-") pad = "";
    else if (found === "_") pad = " ";
    else if (found === "0") pad = "0";
    else [width, pad] = [Math.min(Number(found), MAX_WIDTH), pad === "" ? " " : pad];
  }
  return { width, pad };
}

/** `^` asks for capitals, and `#` for the other case. */
function withCase(word: string, letter: string, modifiers: string): string {
  if (modifiers.includes("#") && (letter === "p" || letter === "Z")) return word.toLowerCase();
  return /[#^]/.test(modifiers) ? word.toUpperCase() : word;
}
