import { apply } from "../code/arguments";
import type { Code } from "../code/code";
import { collect } from "../code/flow";
import { spend } from "../runtime/meter";
import { compare, equal } from "../values/compare";
import { inapplicable } from "../values/failures";
import type { Json } from "../values/json";
import { type Builtins, pure } from "./builtin";
import { map } from "./collections";

type ByKeys = (items: Json[], keys: Json[]) => Json;

export function sortingBuiltins(): Builtins {
  const sort: ByKeys = (items, keys) => sortRows(items, keys).map(({ item }) => item);
  const unique: ByKeys = (items, keys) => group(items, keys).map(([first = null]) => first);
  const min: ByKeys = (items, keys) => pick(items, keys, (order) => order > 0);
  const max: ByKeys = (items, keys) => pick(items, keys, (order) => order <= 0);
  const builtins: Builtins = { "group_by/1": byKey("group_by", group), "bsearch/1": pure(binarySearch) };
  for (const [name, compute] of Object.entries({ sort, unique, min, max })) {
    builtins[`${name}_by/1`] = byKey(`${name}_by`, compute);
    builtins[`${name}/0`] = pure((input) => {
      if (!Array.isArray(input)) throw inapplicable(name, input);
      return compute(input, input);
    });
  }
  return builtins;
}

/** An item's key is the list of all that `key` gives for it. */
function byKey(name: string, compute: ByKeys): (key: Code) => Code {
  const checked = (input: Json, keys: Json) => {
    if (!Array.isArray(input) || !Array.isArray(keys)) throw inapplicable(name, input, keys);
    // Lists of one are in the order of their items, which are quicker to compare.
    const areSingle = keys.every((list) => Array.isArray(list) && list.length === 1);
    return compute(input, areSingle ? keys.flat() : keys);
  };
  return (key) => apply(checked, map(collect(key)));
}

function sortRows(items: Json[], keys: Json[]): { item: Json; key: Json }[] {
  const rows = items.map((item, i) => {
    spend(1);
    return { item, key: keys[i] ?? null };
  });
  return rows.sort((a, b) => compare(a.key, b.key));
}

function group(items: Json[], keys: Json[]): Json[][] {
  const groups: Json[][] = [];
  let current: Json | undefined;
  for (const { item, key } of sortRows(items, keys)) {
    spend(1);
    if (current !== undefined && equal(current, key)) groups.at(-1)?.push(item);
    else groups.push([item]);
    current = key;
  }
  return groups;
}

/** `givesWay` sees how the best key so far compares to the next. */
function pick(items: Json[], keys: Json[], givesWay: (order: number) => boolean): Json {
  let best = 0;
  for (let i = 1; i < keys.length; i++) if (givesWay(compare(keys[best] ?? null, keys[i] ?? null))) best = i;
  return items[best] ?? null;
}

function binarySearch(input: Json, wanted: Json): number {
  if (!Array.isArray(input)) throw inapplicable("bsearch", input, wanted);
  let [low, high] = [0, input.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compare(input[middle] ?? null, wanted) < 0) low = middle + 1;
    else high = middle;
  }
  return low < input.length && equal(input[low] ?? null, wanted) ? low : -1 - low;
}
