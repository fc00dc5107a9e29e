/** Below this the power series is the more exact, and above it the continued fraction. */
const SERIES_BELOW = 1;

export function erf(x: number): number {
  if (Math.abs(x) >= SERIES_BELOW) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let n = 25; n >= 0; n--) sum = 1 / (2 * n + 1) - (sum * x * x) / (n + 1);
  return (2 / Math.sqrt(Math.PI)) * x * sum;
}

export function erfc(x: number): number {
  if (!(x >= SERIES_BELOW)) return 1 - erf(x);
  let fraction = x;
  for (let n = 300; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / (fraction * Math.sqrt(Math.PI));
}
