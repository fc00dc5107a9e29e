import { reserveItems, spend } from "../runtime/meter";

const EULER_GAMMA = 0.5772156649015329;
const ASYMPTOTIC_FROM = 25;

/** The Bessel function of the first kind, of a whole order. */
export function besselJ(order: number, x: number): number {
  if (order < 0) return besselJ(-order, -x);
  if (x < 0) return (order % 2 === 0 ? 1 : -1) * besselJ(order, -x);
  if (!Number.isFinite(x)) return 1 / x;
  if (x >= ASYMPTOTIC_FROM && order < x) return climb(hankel(0, x).j, hankel(1, x).j, order, x);
  return order > 2 * x + 1000 ? 0 : (firstKindUpTo(order, x)[order] ?? 0);
}

/** The Bessel function of the second kind, of a whole order. */
export function besselY(order: number, x: number): number {
  if (!(x >= 0)) return Number.NaN;
  if (order < 0) return (order % 2 === 0 ? 1 : -1) * besselY(-order, x);
  if (x === 0) return Number.NEGATIVE_INFINITY;
  if (x === Number.POSITIVE_INFINITY) return 0;
  if (x >= ASYMPTOTIC_FROM) return climb(hankel(0, x).y, hankel(1, x).y, order, x);
  // Neumann's series for order 0, and its derivative for order 1.
  const values = firstKindUpTo(1, x);
  const j = (n: number) => values[n] ?? 0;
  const logarithm = Math.log(x) - Math.LN2 + EULER_GAMMA;
  let y0 = logarithm * j(0);
  let y1 = logarithm * j(1) - j(0) / x;
  for (let k = 1; 2 * k < values.length; k++) {
    const weight = (k % 2 === 0 ? 1 : -1) / k;
    y0 -= 2 * weight * j(2 * k);
    y1 += weight * (j(2 * k - 1) - j(2 * k + 1));
  }
  return climb((2 / Math.PI) * y0, (2 / Math.PI) * y1, order, x);
}

/** From the values of orders 0 and 1 to a higher one. */
function climb(zeroth: number, first: number, order: number, x: number): number {
  let [value, next] = [zeroth, first];
  for (let n = 1; n <= order && Number.isFinite(value); n++) {
    spend(1);
    [value, next] = [next, ((2 * n) / x) * next - value];
  }
  return value;
}

/** Miller's method: the ratios of neighbouring orders from far above, scaled by J0 + 2·J2 + 2·J4 + … = 1. */
function firstKindUpTo(order: number, x: number): number[] {
  const top = Math.ceil(Math.max(order, x) + 30 + 10 * Math.cbrt(x));
  reserveItems(top);
  const ratios = [0];
  for (let n = top; n > 0; n--) ratios.push(x / (2 * n - x * (ratios.at(-1) ?? 0) || Number.EPSILON));
  const values = [1];
  for (const ratio of ratios.reverse()) values.push(ratio * (values.at(-1) ?? 0));
  const total = values.reduceRight((sum, value, n) => (n % 2 === 1 ? sum : sum + (n === 0 ? value : 2 * value)), 0);
  return values.map((value) => value / total);
}

/** Hankel's expansion for a large `x`. */
function hankel(order: 0 | 1, x: number): { j: number; y: number } {
  let [even, odd, term] = [1, 0, 1];
  for (let k = 1; k <= 30; k++) {
    term *= ((4 * order - (2 * k - 1) ** 2) / (8 * k * x)) * (k % 2 === 0 ? -1 : 1);
    if (k % 2 === 0) even += term;
    else odd += term;
  }
  const [sum, difference] = [Math.sin(x) + Math.cos(x), Math.sin(x) - Math.cos(x)];
  const [cos, sin] = order === 0 ? [sum, difference] : [difference, -sum];
  const scale = Math.sqrt(Math.PI) * Math.sqrt(x);
  return { j: (even * cos - odd * sin) / scale, y: (even * sin + odd * cos) / scale };
}
