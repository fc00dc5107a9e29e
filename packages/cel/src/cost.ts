import type { Overload } from "./environment";
import { is, type Value } from "./values";

/** A third call of the authorizer takes an expression past its limit. */
const AUTHORIZATION_COST = 350_000;

function sizeOf(value: Value | undefined): number {
  if (typeof value === "string") return value.length;
  if (is(value, "bytes")) return value.value.length;
  if (is(value, "list")) return value.items.length;
  if (is(value, "map")) return value.keys().length;
  return is(value, "optional_type") ? sizeOf(value.value) : 1;
}

const scan = (size: number) => Math.ceil(size * 0.1);

function walk(value: Value | undefined): number {
  if (typeof value === "string" || is(value, "bytes")) return Math.floor(sizeOf(value) * 0.1);
  if (is(value, "list")) return value.items.reduce<number>((sum, item) => sum + walk(item), 0);
  return is(value, "map") ? value.keys().reduce<number>((sum, key) => sum + walk(key) + walk(value.get(key)), 0) : 1;
}

type Price = (args: Value[], result: Value) => number;

const priced = (names: string, price: Price) => names.split(" ").map((name) => [name, price] as const);
const scanOnce: Price = ([text]) => scan(sizeOf(text));
const search: Price = ([text, pattern]) => scan(1 + sizeOf(text)) * Math.ceil(sizeOf(pattern) / 4);
// The size of a large object is not worked out only to find that the other side is a scalar.
const comparison: Price = ([a, b]) => (a === null || b === null ? 1 : scan(Math.min(sizeOf(a), sizeOf(b))));

const BY_NAME = new Map<string, Price>([
  [".check", () => AUTHORIZATION_COST],
  ...priced(".fieldSelector .labelSelector", ([, text]) => 10 + scan(sizeOf(text)) + 50 * Math.ceil(sizeOf(text) / 2)),
  ...priced("_==_ _!=_", comparison),
  ...priced(".isSorted .sum .max .min .indexOf .lastIndexOf", ([receiver]) => walk(receiver)),
  ...priced(".startsWith .endsWith .format strings.quote .lowerAscii .upperAscii .substring .trim", scanOnce),
  ...priced("url ip cidr isIP isCIDR quantity isQuantity semver isSemver", scanOnce),
  ...priced(".replace .split ip.isCanonical", ([text]) => scan(2 * sizeOf(text))),
  [".distinct", ([all]) => 2 * sizeOf(all) ** 2],
  ...priced(".slice .reverse .flatten .sort lists.range", (_, made) => sizeOf(made)),
  [".join", (_, joined) => scan(2 * sizeOf(joined))],
  ...priced(".matches .find .findAll", search),
  [".contains", ([text, part]) => scan(sizeOf(text)) * scan(sizeOf(part))],
  ...priced("sets.contains sets.intersects", ([a, b]) => 1 + sizeOf(a) * sizeOf(b)),
  ["sets.equivalent", ([a, b]) => 1 + 2 * sizeOf(a) * sizeOf(b)],
]);

const isText = (value: Value | undefined) => typeof value === "string" || is(value, "bytes");

/** These cost more than one step only where the checker could tell which overload is meant. */
const WHERE_TYPED = new Map<string, Price>([
  ["@in", ([, among]) => (is(among, "list") ? among.items.length : 1)],
  ["_+_", ([a, b]) => (isText(a) ? scan(sizeOf(a) + sizeOf(b)) : 1)],
  ...priced("_<_ _<=_ _>_ _>=_", comparison),
]);

/** What the API server counts for a call. A few rare functions count as one step. */
export function costOfCall(name: string, overloads: readonly Overload[], args: Value[], result: Value): number {
  const price = BY_NAME.get(name) ?? (overloads.length === 1 ? WHERE_TYPED.get(name) : undefined);
  // Go joins two lists without copying them. Here that takes time, which must not be free.
  const copying = name === "_+_" && is(result, "list") ? Math.floor(result.items.length / 100) : 0;
  return copying + (price ? price(args, result) : 1);
}

const TURNS: Record<string, number> = { all: 3, exists: 4, map: 12, transformList: 12 };

/** What a macro costs for each item, beside its body. */
export const costOfTurn = (macro: string) => TURNS[macro] ?? 1;
