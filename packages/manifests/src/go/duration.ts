export const NANOSECONDS: Readonly<Record<string, bigint>> = {
  ns: 1n,
  us: 1000n,
  µs: 1000n,
  μs: 1000n,
  ms: 1_000_000n,
  s: 1_000_000_000n,
  m: 60_000_000_000n,
  h: 3_600_000_000_000n,
};

/** The nanoseconds of a text such as `1h30m`, as Go's `time.ParseDuration` reads it; undefined if it refuses. */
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
  return BigInt.asIntN(64, signed) === signed ? signed : undefined;
}

function goUnit(name: string): bigint | undefined {
  return Object.hasOwn(NANOSECONDS, name) ? NANOSECONDS[name] : undefined;
}
