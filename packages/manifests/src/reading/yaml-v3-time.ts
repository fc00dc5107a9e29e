const TIMESTAMP = /^(\d{4})-(\d\d?)-(\d\d?)(?:([Tt]| +)(\d\d?):(\d\d?):(\d\d?)(?:[.,](\d+))?(Z|[-+]\d\d:\d\d)?)?$/;

/** A scalar that yaml.v3 takes for a time, as Go then writes it in JSON. A `T` needs a zone, and a space allows none. */
export function timeText(source: string): string | undefined {
  const match = TIMESTAMP.exec(source);
  if (!match) return undefined;
  const [, year, month, day, separator = " ", hour, minute, second, fraction = "", zone] = match;
  if (separator.startsWith(" ") !== (zone === undefined)) return undefined;
  const two = (digits = "0") => digits.padStart(2, "0");
  const seconds = `${year}-${two(month)}-${two(day)}T${two(hour)}:${two(minute)}:${two(second)}`;
  if (!new Date(`${seconds}Z`).toJSON()?.startsWith(seconds)) return undefined;
  const nanoseconds = fraction.slice(0, 9).replace(/0+$/, "");
  return `${seconds}${nanoseconds && `.${nanoseconds}`}${zone === undefined || zone.endsWith("00:00") ? "Z" : zone}`;
}
