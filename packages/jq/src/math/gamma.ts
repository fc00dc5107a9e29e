/** B(2k) / (2k · (2k − 1)), from the Bernoulli numbers. */
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];
const STIRLING_FROM = 10;
const LARGEST_ARGUMENT = 172;

function stirlingCorrection(x: number): number {
  return STIRLING_TERMS.reduceRight((sum, term) => sum / (x * x) + term, 0) / x;
}

/** sin(πx), exact at whole numbers. */
function sinPi(x: number): number {
  const nearest = Math.round(x);
  return Math.sin(Math.PI * (x - nearest)) * (nearest % 2 === 0 ? 1 : -1);
}

export function gamma(x: number): number {
  if (x === 0 || Number.isNaN(x)) return 1 / x;
  if (x < 0) return x % 1 === 0 ? Number.NaN : Math.PI / (sinPi(x) * gamma(1 - x));
  if (x >= LARGEST_ARGUMENT) return Number.POSITIVE_INFINITY;
  if (x === 1) return 1;
  if (x === 0.5) return 1.772453850905516;
  if (x % 0.5 === 0) return (x - 1) * gamma(x - 1);
  if (x < STIRLING_FROM) return gamma(x + 1) / x;
  const root = x ** (x / 2 - 0.25);
  return root * Math.exp(-x) * root * Math.sqrt(2 * Math.PI) * Math.exp(stirlingCorrection(x));
}

/** The logarithm of |Γ(x)|. */
export function logGamma(x: number): number {
  if (!Number.isFinite(x)) return x;
  if (x <= 0) return Math.log(Math.PI / Math.abs(sinPi(x))) - logGamma(1 - x);
  if (x < 1e-20) return -Math.log(x);
  if (x < 100) return Math.log(gamma(x));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingCorrection(x);
}
