import { dropIfIdle, later, machine } from "../runtime/machine";
import { append, spend } from "../runtime/meter";
import { isTruthy, type Json } from "../values/json";
import { shortCuts } from "./arguments";
import { type Code, empty, generator, identity, offPath, withShortCut } from "./code";

export function pipe(left: Code, right: Code): Code {
  if (left === identity) return right;
  if (right === identity) return left;
  const first = left.only;
  const second = right.only;
  return withShortCut(first && second && ((input, env) => second(first(input, env), env)), (input, env, emit) => {
    if (first && !machine.trail) right.each(first(input, env), env, emit);
    else left.each(input, env, (value) => right.each(value, env, emit));
  });
}

/** Calls `visit` for each item, and lets all that follows from one finish before the next. */
export function inTurn<T>(items: readonly T[], visit: (item: T, position: number) => void): void {
  let next = 0;
  const step = () => {
    const position = next++;
    if (next < items.length) later(step);
    visit(items[position] as T, position);
  };
  if (items.length > 0) step();
}

/** `a, b, c`. */
export function sequence(items: Code[]): Code {
  return generator((input, env, emit) => inTurn(items, (item) => item.each(input, env, emit)));
}

export function branch(condition: Code, whenTrue: Code, whenFalse: Code): Code {
  const test = condition.only;
  const yes = whenTrue.only;
  const no = whenFalse.only;
  const tests = offPath(condition);
  return withShortCut(
    test && yes && no && ((input, env) => (isTruthy(test(input, env)) ? yes : no)(input, env)),
    test
      ? (input, env, emit) => (isTruthy(test(input, env)) ? whenTrue : whenFalse).each(input, env, emit)
      : (input, env, emit) =>
          tests.each(input, env, (value) => (isTruthy(value) ? whenTrue : whenFalse).each(input, env, emit)),
  );
}

export function select(condition: Code): Code {
  return branch(condition, identity, empty);
}

/** `left // right`. Unlike jq, gojq lets an error on the left through. */
export function alternative(left: Code, right: Code): Code {
  const first = left.only;
  const second = right.only;
  const only: Code["only"] =
    first &&
    second &&
    ((input, env) => {
      const value = first(input, env);
      return isTruthy(value) ? value : second(input, env);
    });
  return withShortCut(only, (input, env, emit) => {
    let found = false;
    const otherwise = later(() => found || right.each(input, env, emit));
    left.each(input, env, (value) => {
      if (!isTruthy(value)) return;
      found = true;
      dropIfIdle(otherwise);
      emit(value);
    });
  });
}

/** `[items]`. */
export function collect(items: Code): Code {
  return arrayOf([items]);
}

/** `[a, b, c]`. */
export function arrayOf(items: Code[]): Code {
  const direct = shortCuts(items);
  const all = items.length === 1 && items[0] ? items[0] : sequence(items);
  const only: Code["only"] =
    direct &&
    ((input, env) => {
      spend(direct.length);
      return direct.map((item) => item(input, env));
    });
  return withShortCut(only, (input, env, emit) => {
    const array: Json[] = [];
    later(() => emit(array));
    all.each(input, env, (value) => append(array, value));
  });
}
