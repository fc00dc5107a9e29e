export const SECOND = 1_000_000_000n;

export const NANOSECONDS: Readonly<Record<string, bigint>> = {
  ns: 1n,
  us: 1000n,
  µs: 1000n,
  μs: 1000n,
  ms: 1_000_000n,
  s: SECOND,
  m: 60n * SECOND,
  h: 3600n * SECOND,
};

export const fitsInt64 = (value: bigint) => BigInt.asIntN(64, value) === value;

/** The nanoseconds of a text such as `1h30m`, as Go's `time.ParseDuration` reads it. */
export function parseDuration(text: string, nanosecondsOf = goUnit): bigint | undefined {
  const body = text.replace(/^[+-]/, "");
  if (body === "0") return 0n;
  const term = /(?=\.?\d)0*(\d{0,19})(?:\.(\d*))?([^\d.]+)/y;
  let total = 0n;
  do {
    const [, whole = "", fraction = "", name = ""] = term.exec(body) ?? [];
    const unit = nanosecondsOf(name);
    if (unit === undefined) return undefined;
    const decimals = fraction.slice(0, 20);
    total += (BigInt(whole + decimals) * unit) / 10n ** BigInt(decimals.length);
  } while (term.lastIndex < body.length);
  const signed = text.startsWith("-") ? -total : total;
  return fitsInt64(signed) ? signed : undefined;
}

function goUnit(name: string): bigint | undefined {
  return Object.hasOwn(NANOSECONDS, name) ? NANOSECONDS[name] : undefined;
}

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
