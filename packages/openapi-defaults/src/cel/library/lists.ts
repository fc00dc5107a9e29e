import { OverBudget } from "../budget";
import { forTypes, type Library } from "../environment";
import { compare, equals, fingerprint } from "../equality";
import {
  type Duration,
  duration,
  fail,
  int,
  is,
  type List,
  list,
  typeName,
  type Uint,
  uint,
  type Value,
} from "../values";
import { ORDERED_TYPES } from "./operators";

/** The API server charges a step for each item, and allows a rule no more than this. */
const MAX_RANGE = 1_000_000n;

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

function slice({ items }: List, start: bigint, end: bigint): List {
  if (start < 0n || end < 0n) fail(`cannot slice(${start}, ${end}), negative indexes not supported`);
  if (start > end) fail(`cannot slice(${start}, ${end}), start index must be less than or equal to end index`);
  if (end > items.length) fail(`cannot slice(${start}, ${end}), list is length ${items.length}`);
  return list(items.slice(Number(start), Number(end)));
}

function flatten({ items }: List, depth = 1n): List {
  if (depth < 0n) fail("level must be non-negative");
  return list(items.flatMap((item) => (depth > 0n && is(item, "list") ? flatten(item, depth - 1n).items : [item])));
}

function range(count: bigint): List {
  if (count > MAX_RANGE) throw new OverBudget();
  return list(Array.from({ length: Number(count) }, (_, index) => BigInt(index)));
}

/** A set of values that is searched in constant time, but for collections, whose equality may ignore order. */
function valueSet(initial: Value[]) {
  const buckets = new Map<string, Value[]>();
  const bucketOf = (value: Value) => {
    const key = typeof value === "object" && !is(value, "uint") ? typeName(value) : fingerprint(value);
    const bucket = buckets.get(key) ?? [];
    buckets.set(key, bucket);
    return bucket;
  };
  const add = (value: Value) => bucketOf(value).push(value);
  initial.forEach(add);
  return { add, has: (value: Value) => bucketOf(value).some((other) => equals(value, other)) };
}

function distinct({ items }: List): List {
  const seen = valueSet([]);
  return list(items.filter((item) => !seen.has(item) && seen.add(item)));
}

const containsAll = (a: List, b: List) => b.items.every(valueSet(a.items).has);

export const lists = (): Library => ({
  ...forTypes(ORDERED_TYPES, (type) => ({
    [`list<${type}>.isSorted(): bool`]: ({ items }: List) =>
      items.every((item, i) => compare(items[i - 1] ?? item, item) <= 0),
    [`list<${type}>.min(): ${type}`]: (items: List) => extreme("min", items),
    [`list<${type}>.max(): ${type}`]: (items: List) => extreme("max", items),
    [`list<${type}>.sort(): list<${type}>`]: ({ items }: List) => list(items.toSorted(compare)),
  })),
  "list<int>.sum(): int": sum<bigint>(0n, (a, b) => int(a + b)),
  "list<uint>.sum(): uint": sum<Uint>(uint(0n), (a, b) => uint(a.value + b.value)),
  "list<double>.sum(): double": sum<number>(0, (a, b) => a + b),
  "list<duration>.sum(): duration": sum<Duration>(duration(0n), (a, b) => duration(a.value + b.value)),
  "list<A>.indexOf(A): int": ({ items }: List, item: Value) => BigInt(items.findIndex((other) => equals(other, item))),
  "list<A>.lastIndexOf(A): int": ({ items }: List, item: Value) =>
    BigInt(items.findLastIndex((other) => equals(other, item))),
  "list<A>.slice(int, int): list<A>": slice,
  "list<A>.reverse(): list<A>": ({ items }: List) => list(items.toReversed()),
  "list<A>.distinct(): list<A>": distinct,
  "list<list<A>>.flatten(): list<A>": flatten,
  "list<dyn>.flatten(int): list<dyn>": flatten,
  "lists::range(int): list<int>": range,
  "sets::contains(list<A>, list<A>): bool": containsAll,
  "sets::equivalent(list<A>, list<A>): bool": (a: List, b: List) => containsAll(a, b) && containsAll(b, a),
  "sets::intersects(list<A>, list<A>): bool": (a: List, b: List) => b.items.some(valueSet(a.items).has),
});
