import { machine } from "../runtime/machine";
import type { Json } from "../values/json";
import type { Env } from "./env";

export type Emit = (value: Json) => void;
export type Each = (input: Json, env: Env, emit: Emit) => void;
export type Only = (input: Json, env: Env) => Json;

/** A compiled expression. */
export interface Code {
  /** Gives its outputs one by one, by the rules of `runtime/machine.ts`. */
  each: Each;
  /** A short cut, where there is always exactly one output and no recursion. It leaves no trail for `path(…)`. */
  only: Only | undefined;
}

export function generator(each: Each): Code {
  return { each, only: undefined };
}

/** Code that runs `only` whenever it has one and may use it. */
export function withShortCut(only: Only | undefined, each: Each): Code {
  if (!only) return generator(each);
  return { each: (input, env, emit) => (machine.trail ? each(input, env, emit) : emit(only(input, env))), only };
}

/** Code that has one output, and no part that a path could follow. */
export function single(only: Only): Code {
  return { each: (input, env, emit) => emit(only(input, env)), only };
}

export const identity: Code = single((input) => input);

export const empty: Code = generator(() => {});

export function constant(value: null | boolean | number | string): Code {
  return single(() => value);
}

/** Code that is run for its values, as a condition or a key is: inside `path(…)` its steps are not part of the path. */
export function offPath(code: Code): Code {
  if (code.only) return single(code.only);
  return generator((input, env, emit) => {
    const { trail } = machine;
    if (!trail) return code.each(input, env, emit);
    machine.trail = undefined;
    code.each(input, env, (value) => {
      machine.trail = trail;
      emit(value);
    });
  });
}
