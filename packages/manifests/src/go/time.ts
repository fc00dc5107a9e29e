export const SECOND = 1_000_000_000n;

export const fitsInt64 = (value: bigint) => BigInt.asIntN(64, value) === value;

export function isDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const date = new Date(text);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text);
}

/** The nanoseconds since 1970 of an RFC 3339 text. */
export function parseTimestamp(text: string): bigint | undefined {
  const match = /^(.{10})T((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(?:[.,](\d+))?(Z|[+-]\d\d:\d\d)$/.exec(text);
  const [, date = "", time, fraction = "", zone] = match ?? [];
  const milliseconds = isDate(date) ? Date.parse(`${date}T${time}${zone}`) : Number.NaN;
  if (Number.isNaN(milliseconds)) return undefined;
  return BigInt(milliseconds) * 1_000_000n + BigInt(fraction.slice(0, 9).padEnd(9, "0"));
}
