const INTEGER = /^([-+]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|0[0-7]*|[1-9]\d*)$/i;
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i;
// A number that starts with a dot takes an underscore only between digits; any other takes it anywhere.
const STRAY_UNDERSCORE = /(?<!\d)_|_(?!\d)/;
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/;
const NOT_A_NUMBER = /^\.(?:nan|NaN|NAN)$/;
const LONGEST_INTEGER = "0b".length + 64;

/** The integer of 64 bits that a plain scalar spells, as Go reads one: `0644` is octal. */
export function readInteger(text: string): bigint | undefined {
  // Kubernetes also takes a sign after `0b`.
  const [, sign, digits] = INTEGER.exec(withoutUnderscores(text).replace(/^0b([-+])/, "$10b")) ?? [];
  if (digits === undefined) return undefined;
  const literal = digits.replace(/^0(?=\d)/, "0o").replace(/^(0[xob])0+(?=.)/i, "$1");
  if (literal.length > LONGEST_INTEGER) return undefined;
  const value = sign === "-" ? -BigInt(literal) : BigInt(literal);
  return value >= -(2n ** 63n) && value < 2n ** (sign ? 63n : 64n) ? value : undefined;
}

/** The float that a plain scalar spells. One that overflows, such as `1e400`, is none. */
export function readFloat(text: string): number | undefined {
  if (INFINITY.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (NOT_A_NUMBER.test(text)) return Number.NaN;
  if (text.startsWith(".") && STRAY_UNDERSCORE.test(text)) return undefined;
  const digits = withoutUnderscores(text);
  const value = FLOAT.test(digits) ? Number(digits) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

function withoutUnderscores(text: string): string {
  return text.startsWith("_") ? text : text.replaceAll("_", "");
}

/** A float as Kubernetes turns it into a key: the fewest digits that tell it apart in 32 bits, in Go's `%g`. */
export function floatKey(value: number): string {
  const single = Math.fround(value);
  if (Number.isNaN(single)) return ".nan";
  if (!Number.isFinite(single)) return single > 0 ? ".inf" : "-.inf";
  if (Object.is(single, -0)) return "-0";
  let decimals = 0;
  while (Math.fround(Number(single.toExponential(decimals))) !== single) decimals++;
  const scientific = single.toExponential(decimals);
  const exponent = Number(scientific.slice(scientific.indexOf("e") + 1));
  return exponent >= -4 && exponent < 6 ? String(Number(scientific)) : scientific.replace(/(?<=e[-+])\d$/, "0$&");
}

/** The integer that a scalar spells, also where it is past 64 bits, and so a float to Go. */
export function integerOfAnySize(text: string): bigint | undefined {
  const digits = withoutUnderscores(text);
  return readInteger(text) ?? (/^[-+]?\d+$/.test(digits) ? BigInt(digits) : undefined);
}
