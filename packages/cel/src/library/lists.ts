import { forTypes, type Library } from "../environment";
import { compare, equals, fingerprint } from "../equality";
import { type Duration, duration, fail, int, is, type List, typeName, type Uint, uint, type Value } from "../values";
import { ORDERED_TYPES } from "./operators";

function extreme(name: "min" | "max", { items }: List): Value {
  if (items.length === 0) fail(`${name} called on empty list`);
  return items.reduce((best, item) => (compare(item, best) === (name === "min" ? -1 : 1) ? item : best));
}

function sum<T extends Value>(zero: T, add: (a: T, b: T) => T): (list: List) => T {
  return ({ items }) =>
    items.reduce<T>(
      (total, item) => (typeName(item) === typeName(zero) ? add(total, item as T) : fail("no such overload")),
      zero,
    );
}

/** Scalars are found in constant time. Collections, whose equality may ignore order, are compared one by one. */
function memberOf({ items }: List): (value: Value) => boolean {
  const isScalar = (value: Value) => typeof value !== "object" || is(value, "uint");
  const scalars = new Set(items.filter(isScalar).map(fingerprint));
  const others = items.filter((item) => !isScalar(item));
  return (value) => (isScalar(value) ? scalars.has(fingerprint(value)) : others.some((other) => equals(value, other)));
}

const containsAll = (a: List, b: List) => b.items.every(memberOf(a));

export const lists = (): Library => ({
  ...forTypes(ORDERED_TYPES, (type) => ({
    [`list<${type}>.isSorted(): bool`]: ({ items }: List) =>
      items.every((item, i) => compare(items[i - 1] ?? item, item) <= 0),
    [`list<${type}>.min(): ${type}`]: (items: List) => extreme("min", items),
    [`list<${type}>.max(): ${type}`]: (items: List) => extreme("max", items),
  })),
  "list<int>.sum(): int": sum<bigint>(0n, (a, b) => int(a + b)),
  "list<uint>.sum(): uint": sum<Uint>(uint(0n), (a, b) => uint(a.value + b.value)),
  "list<double>.sum(): double": sum<number>(0, (a, b) => a + b),
  "list<duration>.sum(): duration": sum<Duration>(duration(0n), (a, b) => duration(a.value + b.value)),
  "list<A>.indexOf(A): int": ({ items }: List, item: Value) => BigInt(items.findIndex((other) => equals(other, item))),
  "list<A>.lastIndexOf(A): int": ({ items }: List, item: Value) =>
    BigInt(items.findLastIndex((other) => equals(other, item))),
  "sets::contains(list<A>, list<A>): bool": containsAll,
  "sets::equivalent(list<A>, list<A>): bool": (a: List, b: List) => containsAll(a, b) && containsAll(b, a),
  "sets::intersects(list<A>, list<A>): bool": (a: List, b: List) => b.items.some(memberOf(a)),
});
