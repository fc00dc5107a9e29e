import { refuseOversized } from "../budget";
import { forTypes, type Library } from "../environment";
import { compare, equals } from "../equality";
import { fail, is, type List, list, typeName, type Value } from "../values";
import { ORDERED_TYPES } from "./operators";

export function sortedBy(items: Value[], keys: Value[]): List {
  const [first = 0] = keys;
  if (!ORDERED_TYPES.includes(typeName(first))) fail("list elements must be comparable");
  if (keys.some((key) => typeName(key) !== typeName(first))) fail("list elements must have the same type");
  const order = [...keys.keys()].sort((a, b) => compare(keys[a] ?? null, keys[b] ?? null));
  return list(order.map((index) => items[index] ?? null));
}

function flattened(items: Value[], depth: bigint): Value[] {
  if (depth < 0n) fail("level must be non-negative");
  return depth === 0n
    ? items
    : items.flatMap((item) => (is(item, "list") ? flattened(item.items, depth - 1n) : [item]));
}

function slice({ items }: List, start: bigint, end: bigint): List {
  const refuse = (why: string) => fail(`cannot slice(${start}, ${end}), ${why}`);
  if (start < 0n || end < 0n) refuse("negative indexes not supported");
  if (start > end) refuse("start index must be less than or equal to end index");
  if (end > items.length) refuse(`list is length ${items.length}`);
  return list(items.slice(Number(start), Number(end)));
}

function range(count: bigint): List {
  refuseOversized(Number(count));
  return list(Array.from({ length: Number(count) }, (_, index) => BigInt(index)));
}

/** Kubernetes 1.34 runs these in a stored expression, but takes no new one that has them. */
export const moreLists = (): Library => ({
  "list<A>.slice(int, int): list<A>": slice,
  "list<list<A>>.flatten(): list<A>": ({ items }: List) => list(flattened(items, 1n)),
  "list<dyn>.flatten(int): list<dyn>": ({ items }: List, depth: bigint) => list(flattened(items, depth)),
  "list<A>.reverse(): list<A>": ({ items }: List) => list(items.toReversed()),
  "list<A>.distinct(): list<A>": ({ items }: List) =>
    list(items.filter((item, index) => items.findIndex((other) => equals(item, other)) === index)),
  "lists::range(int): list<int>": range,
  ...forTypes(ORDERED_TYPES, (type) => ({
    [`list<${type}>.sort(): list<${type}>`]: ({ items }: List) => sortedBy(items, items),
  })),
});
