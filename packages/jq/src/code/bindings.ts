import { guard, later, machine } from "../runtime/machine";
import type { Json } from "../values/json";
import { type Code, generator, offPath, single, withShortCut } from "./code";
import { type Env, extend, slotAt } from "./env";

/** Matches a value against a pattern, and calls `then` with the variables of each way in which it matches. */
export type Binder = (value: Json, env: Env, then: (bound: Env) => void) => void;

export function variable(distance: number): Code {
  return single((_, env) => slotAt<Json>(env, distance));
}

/** Gives the value a slot, and then each step's output one. A step reads its part from an earlier slot. */
export function binder(steps: Code[]): Binder {
  const takeFrom = (position: number, env: Env, then: (bound: Env) => void): void => {
    const step = steps[position];
    if (step) step.each(null, env, (part) => later(() => takeFrom(position + 1, extend(env, part), then)));
    else then(env);
  };
  return (value, env, then) => takeFrom(0, extend(env, value), then);
}

/** `source as $name | body`. */
export function bindVariable(source: Code, body: Code): Code {
  const value = source.only;
  const result = body.only;
  return withShortCut(
    value && result && ((input, env) => result(input, extend(env, value(input, env)))),
    bind(source, binder([]), body).each,
  );
}

/** `source as pattern | body`. */
export function bind(source: Code, pattern: Binder, body: Code): Code {
  const values = offPath(source);
  return generator((input, env, emit) =>
    values.each(input, env, (value) => {
      const { trail } = machine;
      machine.trail = undefined;
      pattern(value, env, (bound) => {
        machine.trail = trail;
        body.each(input, bound, emit);
      });
    }),
  );
}

/** One pattern of `?//`, and how to read from its slots the variables of all the patterns. */
interface Alternative {
  pattern: Binder;
  variables: ((bound: Env) => Json)[];
}

/** `a ?// b`. As in gojq, whatever ends the work that follows a match early brings on the next pattern. */
export function firstThatWorks(alternatives: Alternative[]): Binder {
  return (value, env, then) => {
    const tryFrom = (position: number): void => {
      const alternative = alternatives[position];
      if (position + 1 < alternatives.length) {
        guard(() => {
          later(() => tryFrom(position + 1));
          return true;
        });
      }
      alternative?.pattern(value, env, (bound) =>
        then(alternative.variables.reduce((outer, read) => extend(outer, read(bound)), env)),
      );
    };
    tryFrom(0);
  };
}
