import { later, machine } from "../runtime/machine";
import type { Json } from "../values/json";
import { type Code, type Each, type Emit, generator, type Only, offPath, single, withShortCut } from "./code";
import type { Env } from "./env";

/** `values` is reused for the next combination, so no output may hold it. */
type UseValues = (values: Json[], input: Json, env: Env, emit: Emit) => void;

const GENERATORS_PER_STACK = 32;

/** Calls `use` with each combination of the codes' outputs. The first code varies slowest. */
export function combinations(codes: Code[], use: UseValues): Each {
  const direct = shortCuts(codes);
  const general = eachCombination(codes, use);
  if (!direct) return general;
  return (input, env, emit) => {
    if (machine.trail) general(input, env, emit);
    else
      use(
        direct.map((only) => only(input, env)),
        input,
        env,
        emit,
      );
  };
}

function eachCombination(codes: Code[], use: UseValues): Each {
  return (input, env, emit) => {
    const values: Json[] = [];
    const fillFrom = (start: number, nested: number): void => {
      for (let i = start, code = codes[i]; code; code = codes[++i]) {
        if (code.only && !machine.trail) {
          values[i] = code.only(input, env);
          continue;
        }
        code.each(input, env, (value) => {
          values[i] = value;
          if (nested < GENERATORS_PER_STACK) fillFrom(i + 1, nested + 1);
          else later(() => fillFrom(i + 1, 0));
        });
        return;
      }
      use(values, input, env, emit);
    };
    fillFrom(0, 0);
  };
}

/** The short cuts of all the codes, if each has one. */
export function shortCuts(codes: Code[]): Only[] | undefined {
  const found = codes.flatMap(({ only }) => only ?? []);
  return found.length === codes.length ? found : undefined;
}

export type ValueFunction = (input: Json, ...args: Json[]) => Json;

/** A function of values. As for gojq's own functions and operators, the last argument varies slowest. */
export function apply(compute: ValueFunction, ...args: Code[]): Code {
  const [first, second, third] = args;
  if (!first) return single((input) => compute(input));
  if (!second) return applyToOne(compute, first);
  if (!third) return applyToTwo(compute, first, second);
  return generator(
    combinations(args.toReversed(), (values, input, _, emit) => emit(compute(input, ...values.toReversed()))),
  );
}

function applyToOne(compute: ValueFunction, arg: Code): Code {
  const { only } = arg;
  return withShortCut(only && ((input, env) => compute(input, only(input, env))), (input, env, emit) =>
    arg.each(input, env, (value) => emit(compute(input, value))),
  );
}

function applyToTwo(compute: ValueFunction, first: Code, second: Code): Code {
  const left = first.only;
  const right = second.only;
  const only: Only | undefined =
    left &&
    right &&
    ((input, env) => {
      const b = right(input, env);
      return compute(input, left(input, env), b);
    });
  return withShortCut(only, (input, env, emit) =>
    second.each(input, env, (b) => first.each(input, env, (a) => emit(compute(input, a, b)))),
  );
}

/** A function of values that takes them as `def f($a; $b)` does: the first varies slowest, and none is part of a path. */
export function applyToValues(compute: ValueFunction, ...args: Code[]): Code {
  const direct = shortCuts(args);
  if (direct) return single((input, env) => compute(input, ...direct.map((only) => only(input, env))));
  return withValues(args, (values, input, _, emit) => emit(compute(input, ...values)));
}

/** A generator that takes its arguments as `applyToValues` does. */
export function withValues(args: Code[], use: UseValues): Code {
  return generator(combinations(args.map(offPath), use));
}
