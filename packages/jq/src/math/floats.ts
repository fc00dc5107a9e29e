import { toInteger } from "../values/json";

// The functions of C's math library that work on a double's parts, and that JavaScript lacks.

const isOrdinary = (x: number) => x !== 0 && Number.isFinite(x);
const isNegative = (x: number) => x < 0 || Object.is(x, -0);

function bitsOf(x: number): bigint {
  return new BigUint64Array(Float64Array.of(x).buffer)[0] ?? 0n;
}

function fromBits(bits: bigint): number {
  return new Float64Array(BigUint64Array.of(bits).buffer)[0] ?? 0;
}

const FRACTION_BITS = 2n ** 52n - 1n;

export function copySign(x: number, sign: number): number {
  return isNegative(sign) ? -Math.abs(x) : Math.abs(x);
}

export function significand(x: number): number {
  return isOrdinary(x) ? copySign(fromBits((bitsOf(x) & FRACTION_BITS) | bitsOf(1)), x) : x;
}

/** A fraction from ½ up to 1, and the power of two that scales it to `x`. */
export function frexp(x: number): [fraction: number, exponent: number] {
  if (!isOrdinary(x)) return [x, 0];
  const lift = Math.abs(x) < 1e-300 ? 64 : 0;
  const normal = x * powerOfTwo(lift);
  return [significand(normal) / 2, Number(bitsOf(Math.abs(normal)) >> 52n) - 1022 - lift];
}

function powerOfTwo(exponent: number): number {
  return fromBits(BigInt(exponent + 1023) << 52n);
}

export function ldexp(x: number, scale: number): number {
  if (!isOrdinary(x)) return x;
  const [fraction, exponent] = frexp(x);
  const total = Math.max(-1100, Math.min(1100, exponent + toInteger(scale)));
  const half = Math.trunc(total / 2);
  return fraction * powerOfTwo(half) * powerOfTwo(total - half);
}

export function logb(x: number): number {
  return isOrdinary(x) ? frexp(x)[1] - 1 : Math.log(Math.abs(x));
}

export function modf(x: number): [fraction: number, whole: number] {
  return [copySign(x % 1, x), Math.trunc(x)];
}

export function nextAfter(x: number, toward: number): number {
  if (Number.isNaN(x) || Number.isNaN(toward)) return Number.NaN;
  if (x === toward) return x;
  if (x === 0) return copySign(Number.MIN_VALUE, toward);
  return fromBits(bitsOf(x) + (toward > x === x > 0 ? 1n : -1n));
}

export function roundHalfAway(x: number): number {
  return copySign(Math.round(Math.abs(x)), x);
}

export function roundHalfEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * roundHalfAway(x / 2) : roundHalfAway(x);
}

/** What is left of `x` after the nearest multiple of `y`, the even one on a tie. */
export function remainder(x: number, y: number): number {
  const step = Math.abs(y);
  let left = Math.abs(x) % (2 * step);
  if (left > step / 2) left -= step;
  if (left >= step / 2 && Math.abs(x) % (2 * step) > step) left -= step;
  return isNegative(x) ? -left : left;
}

/** `x * y + z`, rounded once. */
export function fusedMultiplyAdd(x: number, y: number, z: number): number {
  if (!isOrdinary(x) || !isOrdinary(y) || z === 0) return x * y + z;
  if (!Number.isFinite(z)) return z;
  const [a, b, c] = [exactly(x), exactly(y), exactly(z)];
  const exponent = Math.min(a.exponent + b.exponent, c.exponent);
  const sum =
    ((a.whole * b.whole) << BigInt(a.exponent + b.exponent - exponent)) + (c.whole << BigInt(c.exponent - exponent));
  const size = sum < 0n ? -sum : sum;
  const dropped = BigInt(Math.max(0, size.toString(2).length - 64));
  // The lowest bit stands for all the dropped ones, so that a near tie is not rounded as a tie.
  const kept = (size >> dropped) | (size % (1n << dropped) === 0n ? 0n : 1n);
  return ldexp(Number(sum < 0n ? -kept : kept), exponent + Number(dropped));
}

function exactly(x: number): { whole: bigint; exponent: number } {
  const [fraction, exponent] = frexp(x);
  return { whole: BigInt(fraction * 2 ** 53), exponent: exponent - 53 };
}
