import type { Library } from "../environment";

/** The three methods by which Kubernetes' own types are ordered. */
export function comparisons<T>(type: string, compare: (a: T, b: T) => number): Library {
  return {
    [`${type}.isGreaterThan(${type}): bool`]: (a: T, b: T) => compare(a, b) > 0,
    [`${type}.isLessThan(${type}): bool`]: (a: T, b: T) => compare(a, b) < 0,
    [`${type}.compareTo(${type}): int`]: (a: T, b: T) => BigInt(compare(a, b)),
  };
}
