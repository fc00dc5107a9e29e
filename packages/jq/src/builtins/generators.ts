import { apply, withValues } from "../code/arguments";
import { recurse, recursive } from "../code/calls";
import { type Code, constant, empty, generator, identity, single } from "../code/code";
import { Exit, first } from "../code/exits";
import { branch, pipe, select, sequence } from "../code/flow";
import { children, childrenIfAny } from "../code/paths";
import { later } from "../runtime/machine";
import { Raised } from "../runtime/signals";
import { add, subtract } from "../values/arithmetic";
import { compare, equal } from "../values/compare";
import { inapplicable } from "../values/failures";
import { isTruthy, type Json } from "../values/json";
import { plain } from "../values/numerals";
import type { Builtins } from "./builtin";

/** Making, cutting and testing streams of outputs. */
export function generatorBuiltins(): Builtins {
  const not = (code: Code) =>
    pipe(
      code,
      single((value) => !isTruthy(value)),
    );
  const any = (source: Code, test: Code) => not(isEmpty(pipe(source, select(test))));
  const all = (source: Code, test: Code) => isEmpty(pipe(source, select(not(test))));
  const isIn = (source: Code, others: Code) =>
    any(
      apply((_, a, b) => equal(a, b), source, others),
      identity,
    );
  return {
    "empty/0": () => empty,
    "select/1": select,
    "range/1": (end) => range(constant(0), end, constant(1)),
    "range/2": (start, end) => range(start, end, constant(1)),
    "range/3": range,
    "recurse/0": () => recurse(childrenIfAny),
    "recurse/1": recurse,
    "recurse/2": (step, test) => recurse(pipe(step, select(test))),
    "repeat/1": repeat,
    "while/2": (test, step) => recursive((self) => branch(test, sequence([identity, pipe(step, self)]), empty)),
    "until/2": (test, step) => recursive((self) => branch(test, identity, pipe(step, self))),
    "first/1": first,
    "last/1": last,
    "limit/2": limit,
    "skip/2": (count, source) => counted(count, "skip doesn't support negative count", (n) => skip(n, source)),
    "nth/2": (position, source) =>
      counted(position, "nth doesn't support negative index", (n) => first(skip(n, source))),
    "isempty/1": isEmpty,
    "any/0": () => any(children, identity),
    "any/1": (test) => any(children, test),
    "any/2": any,
    "all/0": () => all(children, identity),
    "all/1": (test) => all(children, test),
    "all/2": all,
    "IN/1": (others) => isIn(others, identity),
    "IN/2": isIn,
  };
}

function range(...bounds: Code[]): Code {
  return withValues(bounds, (values, _, __, emit) => {
    const [start = 0, end = 0, step = 0] = values.map((value) => {
      if (typeof plain(value) !== "number") throw inapplicable("range", value);
      return value;
    });
    const direction = compare(step, 0);
    let next = start;
    const advance = () => {
      const value = next;
      if (direction * compare(value, end) >= 0) return;
      next = add(next, step);
      later(advance);
      emit(value);
    };
    advance();
  });
}

/** Unlike jq's, gojq's `repeat` runs `source` on the same input every time. */
export function repeat(source: Code): Code {
  return recursive((self) => sequence([source, self]));
}

function last(source: Code): Code {
  return generator((input, env, emit) => {
    let latest: Json | undefined;
    later(() => latest === undefined || emit(latest));
    source.each(input, env, (value) => {
      latest = value;
    });
  });
}

function isEmpty(source: Code): Code {
  return first(sequence([pipe(source, constant(false)), constant(true)]));
}

/** A count may be of any type: it is compared with 0 in jq's order, and fails only when it is counted down. */
function counted(count: Code, whenNegative: string, build: (count: Json) => Code): Code {
  return withValues([count], ([value = null], input, env, emit) => {
    if (compare(value, 0) < 0) throw new Raised(whenNegative);
    build(value).each(input, env, emit);
  });
}

export function limit(count: Code, source: Code): Code {
  return counted(count, "limit doesn't support negative count", (most) =>
    plain(most) === 0 ? empty : take(most, source),
  );
}

function take(count: Json, source: Code): Code {
  return generator((input, env, emit) => {
    const exit = new Exit();
    let left = count;
    source.each(input, env, (value) => {
      left = subtract(left, 1);
      if (compare(left, 0) <= 0) exit.afterThisOutput();
      emit(value);
    });
  });
}

function skip(count: Json, source: Code): Code {
  return generator((input, env, emit) => {
    let left = count;
    source.each(input, env, (value) => {
      left = subtract(left, 1);
      if (compare(left, 0) < 0) emit(value);
    });
  });
}
