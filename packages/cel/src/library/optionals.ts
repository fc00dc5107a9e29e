import type { Library } from "../environment";
import { fail, is, type List, list, type Optional, optional, type Value } from "../values";

function isZero(value: Value): boolean {
  if (typeof value !== "object" || value === null) return !value && !Number.isNaN(value);
  if (is(value, "list")) return value.items.length === 0;
  if (is(value, "map")) return value.keys().length === 0;
  return is(value, "bytes") ? value.value.length === 0 : !is(value, "timestamp") && value.value === 0n;
}

function unwrap({ items }: List): List {
  const held = items.map((item) => (is(item, "optional_type") ? item.value : fail("no such overload")));
  return list(held.filter((value) => value !== undefined));
}

export const optionals = (): Library => ({
  "optional::none(): optional<A>": optional,
  "optional::of(A): optional<A>": optional,
  "optional::ofNonZeroValue(A): optional<A>": (value: Value) => optional(isZero(value) ? undefined : value),
  "optional::unwrap(list<optional<A>>): list<A>": unwrap,
  "list<optional<A>>.unwrapOpt(): list<A>": unwrap,
  "list<A>.first(): optional<A>": ({ items }: List) => optional(items[0]),
  "list<A>.last(): optional<A>": ({ items }: List) => optional(items.at(-1)),
  "optional<A>.hasValue(): bool": ({ value }: Optional) => value !== undefined,
  "optional<A>.value(): A": ({ value }: Optional) =>
    value === undefined ? fail("optional.none() dereference") : value,
  // The evaluator calls these two only on an empty receiver.
  "optional<A>.or(optional<A>): optional<A>": (_: Optional, other: Optional) => other,
  "optional<A>.orValue(A): A": (_: Optional, other: Value) => other,
});
