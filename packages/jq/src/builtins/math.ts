import { besselJ, besselY } from "../math/bessel";
import { erf, erfc } from "../math/erf";
import {
  copySign,
  frexp,
  fusedMultiplyAdd,
  ldexp,
  logb,
  modf,
  nextAfter,
  remainder,
  roundHalfAway,
  roundHalfEven,
  significand,
} from "../math/floats";
import { gamma, logGamma } from "../math/gamma";
import { hypot, log2, log10, pow } from "../math/powers";
import { inapplicable } from "../values/failures";
import { type Json, toInteger } from "../values/json";
import { magnitude, plain } from "../values/numerals";
import { type Builtins, pure } from "./builtin";

export function mathBuiltins(): Builtins {
  const { abs, acos, acosh, asin, asinh, atan, atanh, cbrt, ceil, cos, cosh, exp, expm1, floor, log, log1p } = Math;
  const { sin, sinh, sqrt, tan, tanh, trunc } = Math;
  const ofInput: Record<string, (x: number) => Json> = {
    ...{ acos, acosh, asin, asinh, atan, atanh, cbrt, ceil, cos, cosh, exp, expm1, floor, log, log1p },
    ...{ sin, sinh, sqrt, tan, tanh, trunc, erf, erfc, frexp, gamma, log10, log2, logb, modf, significand },
    fabs: abs,
    round: roundHalfAway,
    rint: roundHalfEven,
    nearbyint: roundHalfEven,
    exp2: (x) => (Number.isInteger(x) ? ldexp(1, x) : 2 ** x),
    exp10: (x) => pow(10, x),
    tgamma: gamma,
    lgamma: logGamma,
    j0: (x) => besselJ(0, x),
    j1: (x) => besselJ(1, x),
    y0: (x) => besselY(0, x),
    y1: (x) => besselY(1, x),
  };
  const ofArguments: Record<string, (...args: number[]) => number> = {
    ...{ hypot, ldexp, pow, remainder },
    atan2: Math.atan2,
    copysign: copySign,
    drem: remainder,
    fdim: (x, y) => Math.max(x - y, 0),
    fmax: (x, y) => (x === Infinity || y === Infinity ? Infinity : Math.max(x, y)),
    fmin: (x, y) => (x === -Infinity || y === -Infinity ? -Infinity : Math.min(x, y)),
    fmod: (x, y) => x % y,
    fma: fusedMultiplyAdd,
    nextafter: nextAfter,
    nexttoward: nextAfter,
    scalb: ldexp,
    scalbln: ldexp,
    jn: (order, x) => besselJ(toInteger(order), x),
    yn: (order, x) => besselY(toInteger(order), x),
  };
  const builtins: Builtins = {
    "abs/0": pure((input) => magnitude(input) ?? numberFor("abs", input)),
    "infinite/0": pure(() => Infinity),
    "nan/0": pure(() => Number.NaN),
  };
  for (const [name, compute] of Object.entries(ofInput)) {
    builtins[`${name}/0`] = pure((input) => compute(numberFor(name, input)));
  }
  for (const [name, compute] of Object.entries(ofArguments)) {
    builtins[`${name}/${compute.length}`] = pure((_, ...args) => compute(...args.map((arg) => numberFor(name, arg))));
  }
  return builtins;
}

function numberFor(name: string, value: Json): number {
  const number = plain(value);
  if (typeof number !== "number") throw inapplicable(name, value);
  return number;
}
