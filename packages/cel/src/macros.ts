import { fingerprint, mapOf } from "./equality";
import type { Node } from "./expression";
import { sortedBy } from "./library/more-lists";
import { noSuchOverload, notIterable } from "./run-faults";
import { Fault, fail, is, list, optional, type Value } from "./values";

export const asBool = (value: Value) => (typeof value === "boolean" ? value : fail("no such overload"));

/** `||` if `decisive` is true, else `&&`: one decisive operand settles it, even if another fails. */
export function settle<T>(decisive: boolean, operands: Iterable<T>, evaluate: (operand: T) => Value): boolean {
  let fault: Fault | undefined;
  for (const operand of operands) {
    try {
      if (asBool(evaluate(operand)) === decisive) return decisive;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      fault ??= error;
    }
  }
  if (fault) throw fault;
  return !decisive;
}

/** The values of a macro's variables in one turn. */
export type Turn = [Value] | [Value, Value];

function turnsOver(range: Value, variables: number): Turn[] {
  if (is(range, "list")) return range.items.map((item, index) => (variables === 1 ? [item] : [BigInt(index), item]));
  if (is(range, "map")) return range.keys().map((key) => (variables === 1 ? [key] : [key, range.get(key) ?? null]));
  return notIterable(range);
}

export function runMacro(
  { name, variables }: Node<"macro">,
  range: Value,
  body: (turn: Turn) => Value,
  filter?: (turn: Turn) => Value,
): Value {
  if (name === "bind") return body([range]);
  if (name === "optMap" || name === "optFlatMap") {
    if (!is(range, "optional_type")) noSuchOverload("hasValue", [range]);
    if (range.value === undefined) return range;
    const result = body([range.value]);
    // cel-go loses the inner one of two optionals here.
    return name === "optMap" ? optional(is(result, "optional_type") ? (result.value ?? null) : result) : result;
  }
  const all = turnsOver(range, variables.length);
  const turns = filter ? all.filter((turn) => asBool(filter(turn))) : all;
  const passing = () => turns.filter((turn) => asBool(body(turn)));
  switch (name) {
    case "all":
    case "exists":
      return settle(name === "exists", turns, body);
    case "exists_one":
    case "existsOne":
      return passing().length === 1;
    case "filter":
      return list(passing().map(([item]) => item));
    case "map":
    case "transformList":
      return list(turns.map(body));
    case "sortBy":
      return sortedBy(
        turns.map(([item]) => item),
        turns.map(body),
      );
    case "transformMap":
      return mapOf(turns.map((turn) => [turn[0], body(turn)]));
    case "transformMapEntry":
      return joinMaps(turns.map(body));
  }
}

function joinMaps(maps: Value[]): Value {
  const entries = maps.flatMap((map) =>
    is(map, "map") ? (turnsOver(map, 2) as [Value, Value][]) : noSuchOverload("cel.@mapInsert", [mapOf([]), map]),
  );
  const seen = new Set<string>();
  for (const [key] of entries) {
    if (seen.has(fingerprint(key))) fail(`insert failed: key ${key} already exists`);
    seen.add(fingerprint(key));
  }
  return mapOf(entries);
}
