import { frexp, ldexp } from "./floats";

// These round where Go's do, since a last digit can decide a `floor`: there, `1000 | log10` is just under 3.

export function log10(x: number): number {
  return Math.log(x) * Math.LOG10E;
}

export function log2(x: number): number {
  const [fraction, exponent] = frexp(x);
  return fraction === 0.5 ? exponent - 1 : exponent + Math.log(fraction) * Math.LOG2E;
}

export function hypot(x: number, y: number): number {
  const [long, short] = [Math.max(Math.abs(x), Math.abs(y)), Math.min(Math.abs(x), Math.abs(y))];
  if (long === 0 || !Number.isFinite(long)) return Math.hypot(x, y);
  return long * Math.sqrt(1 + (short / long) * (short / long));
}

/** The whole part of the exponent is done by squaring, and the rest by `exp`. */
export function pow(base: number, power: number): number {
  if (base === 1 || (base === -1 && Math.abs(power) === Number.POSITIVE_INFINITY)) return 1;
  const size = Math.abs(power);
  if (base === 0 || !Number.isFinite(base) || !(size < 2 ** 53) || (base < 0 && size % 1 !== 0)) return base ** power;
  if (size === 0.5) return power > 0 ? Math.sqrt(base) : 1 / Math.sqrt(base);
  const whole = size % 1 > 0.5 ? Math.ceil(size) : Math.floor(size);
  let product = size === whole ? 1 : Math.exp((size - whole) * Math.log(base));
  // Powers of two are kept apart, so that nothing overflows on the way.
  let scale = 0;
  let [square, squareScale] = frexp(base);
  for (let left = whole; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) [product, scale] = [product * square, scale + squareScale];
    const [fraction, exponent] = frexp(square * square);
    [square, squareScale] = [fraction, 2 * squareScale + exponent];
  }
  return power < 0 ? ldexp(1 / product, -scale) : ldexp(product, scale);
}
