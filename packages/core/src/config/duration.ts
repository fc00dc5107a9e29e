const NANOSECONDS: Record<string, number> = { ns: 1, us: 1e3, µs: 1e3, μs: 1e3, ms: 1e6, s: 1e9, m: 6e10, h: 3.6e12 };
const TERM = /(\d+(?:\.\d*)?|\.\d+)(ns|us|µs|μs|ms|s|m|h)/gy;

/** The nanoseconds in a Go duration such as `1h30m`; undefined if it is none. */
export function parseDuration(text: string): number | undefined {
  const unsigned = text.replace(/^[+-]/, "");
  if (unsigned === "0") return 0;
  let [total, read] = [0, 0];
  for (const [term, amount, unit = ""] of unsigned.matchAll(TERM)) {
    total += Number(amount) * (NANOSECONDS[unit] ?? 0);
    read += term.length;
  }
  if (read === 0 || read < unsigned.length) return undefined;
  return text.startsWith("-") ? -total : total;
}
