import type { Json } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { joinPath } from "../typed/duplicate-keys";

/**
 * For each item of a list, its index after a write, if it is still there. An unchanged item is found wherever it has
 * moved to. A changed one is the nearest that has its name, or else its place or some of its values.
 */
export function followItems(old: Json[], next: Json[]): (number | undefined)[] {
  const [before, after] = [old.map(describe), next.map(describe)];
  const alike = new Map<string, number[]>();
  for (const { print, index } of after) alike.set(print, [...(alike.get(print) ?? []), index]);
  const places = before.map(({ print }) => alike.get(print)?.shift());
  const taken = new Set(places);
  const free = after.filter(({ index }) => !taken.has(index));
  const pairs = before
    .filter(({ index }) => places[index] === undefined)
    .flatMap((was) => free.flatMap((now) => pairOf(was, now) ?? []))
    .sort((a, b) => a.distance - b.distance || Math.abs(a.from - a.to) - Math.abs(b.from - b.to));
  for (const { from, to } of pairs) {
    if (places[from] !== undefined || taken.has(to)) continue;
    places[from] = to;
    taken.add(to);
  }
  return places;
}

/** The other way round: by an item's index after a write, the one that it had before. */
export function originsOfItems(old: Json[], next: Json[]): Map<number | undefined, number> {
  return new Map(followItems(old, next).map((to, from) => [to, from]));
}

/** The paths of the items that a write has added to the lists of `old`. */
export function addedItems(old: Json | undefined, next: Json | undefined, path: (string | number)[] = []): string[] {
  if (old === next) return [];
  if (isObject(old) && isObject(next))
    return Object.entries(next).flatMap(([key, value]) => addedItems(getOwn(old, key), value, [...path, key]));
  if (!Array.isArray(old) || !Array.isArray(next)) return [];
  const origins = originsOfItems(old, next);
  return next.flatMap((item, to) => {
    const from = origins.get(to);
    return from === undefined ? joinPath([...path, to]) : addedItems(old[from], item, [...path, to]);
  });
}

interface Item {
  index: number;
  name: Json | undefined;
  values: Set<string>;
  print: string;
}

function describe(item: Json, index: number): Item {
  const values = valuesIn(item, "").sort();
  const name = isObject(item) ? item.name || item.key : undefined;
  return { index, name, values: new Set(values), print: values.join("\n") };
}

/** A field that holds a zero is passed over, since decoding may have added it. */
function valuesIn(value: Json, path: string): string[] {
  if (typeof value !== "object" || value === null) return [`${path}=${JSON.stringify(value)}`];
  return Object.entries(value).flatMap(([key, member]) =>
    member || Array.isArray(value) ? valuesIn(member, `${path}/${key}`) : [],
  );
}

function pairOf(was: Item, now: Item): { from: number; to: number; distance: number } | undefined {
  const areNamed = Boolean(was.name && now.name);
  if (areNamed && was.name !== now.name) return undefined;
  const shared = [...was.values].filter((value) => now.values.has(value)).length;
  if (shared === 0 && was.index !== now.index) return undefined;
  const differing = was.values.size + now.values.size - 2 * shared;
  return { from: was.index, to: now.index, distance: differing + (areNamed ? 0 : Number.MAX_SAFE_INTEGER / 2) };
}
