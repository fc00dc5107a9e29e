import { countRunes } from "@hookrig/manifests/internal";
import { forTypes, type Library } from "../environment";
import { compare, equals } from "../equality";
import {
  type Bytes,
  bytes,
  fail,
  int,
  type List,
  list,
  type Mapping,
  typeName,
  type Uint,
  uint,
  type Value,
} from "../values";

export const ORDERED_TYPES = ["int", "uint", "double", "bool", "string", "bytes", "duration", "timestamp"];
const NUMBER_TYPES = ORDERED_TYPES.slice(0, 3);

const WHOLE_ARITHMETIC: Record<string, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? fail("division by zero") : a / b),
  "%": (a, b) => (b === 0n ? fail("modulus by zero") : a % b),
};

const ordering = (pair: string): Library => ({
  [`_<_(${pair}): bool`]: (a: Value, b: Value) => order(a, b) < 0,
  [`_<=_(${pair}): bool`]: (a: Value, b: Value) => order(a, b) <= 0,
  [`_>_(${pair}): bool`]: (a: Value, b: Value) => order(a, b) > 0,
  [`_>=_(${pair}): bool`]: (a: Value, b: Value) => order(a, b) >= 0,
});

function order(a: Value, b: Value): number {
  const result = compare(a, b);
  return Number.isNaN(result) ? fail("NaN values cannot be ordered") : result;
}

/** Adding to a set or map list replaces the items that are there already. */
function concatenate({ items, identify }: List, other: List): List {
  const all = items.concat(other.items);
  return identify ? { ...list([...new Map(all.map((item) => [identify(item), item])).values()]), identify } : list(all);
}

/** Kubernetes' own types refuse to be compared with another type, and those of the authorizer with any. */
function isIncomparable(a: Value, b: Value): boolean {
  if (typeof a !== "object" || a === null || b === null || !a.type.includes(".")) return false;
  return a.type !== typeName(b) || a.type.startsWith("kubernetes.authorization.");
}

function sizeOf<T>(type: string, measure: (value: T) => number): Library {
  const size = (value: T) => BigInt(measure(value));
  return { [`size(${type}): int`]: size, [`${type}.size(): int`]: size };
}

export const operators = (): Library => ({
  "!_(bool): bool": (a: boolean) => !a,
  "-_(int): int": (a: bigint) => int(-a),
  "-_(double): double": (a: number) => -a,
  "_==_(A, A): bool": (a: Value, b: Value) => (isIncomparable(a, b) ? fail("no such overload") : equals(a, b)),
  "_!=_(A, A): bool": (a: Value, b: Value) => !equals(a, b),
  ...forTypes(ORDERED_TYPES, (type) => ordering(`${type}, ${type}`)),
  ...forTypes(NUMBER_TYPES, (left) => forTypes(NUMBER_TYPES, (right) => ordering(`${left}, ${right}`))),
  ...Object.fromEntries(
    Object.entries(WHOLE_ARITHMETIC).flatMap(([operator, apply]): [string, Library[string]][] => [
      [`_${operator}_(int, int): int`, (a: bigint, b: bigint) => int(apply(a, b))],
      [`_${operator}_(uint, uint): uint`, (a: Uint, b: Uint) => uint(apply(a.value, b.value))],
    ]),
  ),
  "_+_(double, double): double": (a: number, b: number) => a + b,
  "_-_(double, double): double": (a: number, b: number) => a - b,
  "_*_(double, double): double": (a: number, b: number) => a * b,
  "_/_(double, double): double": (a: number, b: number) => a / b,
  "_+_(string, string): string": (a: string, b: string) => a + b,
  "_+_(bytes, bytes): bytes": (a: Bytes, b: Bytes) => bytes(Buffer.concat([a.value, b.value])),
  "_+_(list<A>, list<A>): list<A>": concatenate,
  "@in(A, list<A>): bool": (item: Value, { items }: List) => items.some((other) => equals(item, other)),
  "@in(A, map<A, B>): bool": (key: Value, map: Mapping) => map.get(key) !== undefined,
  ...sizeOf("string", countRunes),
  ...sizeOf("bytes", ({ value }: Bytes) => value.length),
  ...sizeOf("list<A>", ({ items }: List) => items.length),
  ...sizeOf("map<A, B>", (map: Mapping) => map.keys().length),
});
