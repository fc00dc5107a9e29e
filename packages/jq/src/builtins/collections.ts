import { withValues } from "../code/arguments";
import { modify } from "../code/assignment";
import { recursive } from "../code/calls";
import { type Code, generator, identity, offPath, single, withShortCut } from "../code/code";
import { arrayOf, branch, collect, pipe } from "../code/flow";
import { children, indexBy } from "../code/paths";
import { later } from "../runtime/machine";
import { spend } from "../runtime/meter";
import { toText } from "../values/encode";
import { badKey, failureOver, inapplicable, within } from "../values/failures";
import { index } from "../values/indexing";
import {
  getOwn,
  isContainer,
  isObject,
  isTruthy,
  type Json,
  type JsonObject,
  keysOf,
  setOwn,
  sortedKeys,
  valuesOf,
} from "../values/json";
import { magnitude } from "../values/numerals";
import { Sum } from "../values/sum";
import { countCodePoints } from "../values/text";
import { type Builtins, pure } from "./builtin";

/** What works on objects, and mostly on arrays too. */
export function collectionBuiltins(): Builtins {
  return {
    "length/0": pure(lengthOf),
    "keys/0": pure((input) => keysIn("keys", input)),
    "to_entries/0": pure(toEntries),
    "from_entries/0": pure(fromEntries),
    "with_entries/1": (change) => pipe(single(toEntries), pipe(map(change), single(fromEntries))),
    "map/1": map,
    "map_values/1": (change) => modify(children, change),
    "walk/1": walk,
    "add/0": pure(addAll),
    "add/1": (items) => pipe(collect(items), single(addAll)),
    "INDEX/1": (key) => indexRows(children, key),
    "INDEX/2": indexRows,
    "JOIN/2": (table, key) => join(table, key, map),
    "JOIN/3": (table, rows, key) => join(table, key, (pair) => pipe(rows, pair)),
    "JOIN/4": (table, rows, key, combine) => join(table, key, (pair) => pipe(rows, pipe(pair, combine))),
  };
}

export function map(change: Code): Code {
  const general = collect(pipe(children, change));
  const { only } = change;
  if (!only) return general;
  return withShortCut((input, env) => {
    if (!isContainer(input)) throw failureOver("cannot iterate over", input);
    return valuesOf(input).map((item) => {
      spend(1);
      return only(item, env);
    });
  }, general.each);
}

export function lengthOf(input: Json): Json {
  if (input === null) return 0;
  if (typeof input === "boolean") throw inapplicable("length", input);
  if (typeof input === "string") return countCodePoints(input);
  if (!isContainer(input)) return magnitude(input) ?? 0;
  return (Array.isArray(input) ? input : keysOf(input)).length;
}

function keysIn(name: string, input: Json): (string | number)[] {
  if (isObject(input)) return sortedKeys(input);
  if (!Array.isArray(input)) throw inapplicable(name, input);
  spend(input.length);
  return input.map((_, position) => position);
}

function toEntries(input: Json): Json[] {
  return keysIn("to_entries", input).map((key) => {
    spend(1);
    return { key, value: index(input, key) };
  });
}

function fromEntries(input: Json): JsonObject {
  if (!Array.isArray(input)) throw inapplicable("from_entries", input);
  const object: JsonObject = {};
  for (const entry of input) {
    spend(1);
    if (!isObject(entry)) throw inapplicable("from_entries", entry);
    const key = [entry.key, entry.Key, entry.name, entry.Name].find((found = null) => isTruthy(found)) ?? null;
    within("from_entries", input, [], () => {
      if (typeof key !== "string") throw badKey(key);
      setOwn(object, key, getOwn(entry, Object.hasOwn(entry, "value") ? "value" : "Value"));
    });
  }
  return object;
}

function addAll(input: Json): Json {
  if (!isContainer(input)) throw inapplicable("add", input);
  const sum = new Sum(null);
  for (const item of valuesOf(input)) sum.add(item);
  return sum.total;
}

function walk(change: Code): Code {
  return recursive((self) => {
    const inObject = branch(single(isObject), modify(children, self), identity);
    return pipe(branch(single(Array.isArray), map(self), inObject), change);
  });
}

function indexRows(rows: Code, key: Code): Code {
  const keys = offPath(key);
  return generator((input, env, emit) => {
    const table: JsonObject = {};
    later(() => emit(table));
    rows.each(input, env, (row) => keys.each(row, env, (name) => setOwn(table, toText(name), row)));
  });
}

/** `use` gets the code that pairs a row with what the table has at its key. */
function join(table: Code, key: Code, use: (pair: Code) => Code): Code {
  return withValues([table], ([found = null], input, env, emit) => {
    const lookUp = indexBy(
      single(() => found),
      key,
    );
    use(arrayOf([identity, lookUp])).each(input, env, emit);
  });
}
