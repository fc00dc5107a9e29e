import { later, machine } from "../runtime/machine";
import type { Json } from "../values/json";
import type { Binder } from "./bindings";
import { type Code, generator } from "./code";
import type { Env } from "./env";

interface Fold {
  source: Code;
  pattern: Binder;
  start: Code;
  update: Code;
}

/** Does what a fold's update does, to a state that nothing else can see, and so without copying it at each step. */
export type Accumulate = (start: Json) => { step(bound: Env): void; result(): Json };

export function reduce({ source, pattern, start, update }: Fold, accumulate: Accumulate | undefined): Code {
  const byUpdate: Accumulate = (first) => {
    let state = first;
    const keep = (next: Json) => {
      state = next;
    };
    return { step: (bound) => update.each(state, bound, keep), result: () => state };
  };
  return generator((input, env, emit) =>
    start.each(input, env, (first) => {
      const { step, result } = (accumulate && !machine.trail ? accumulate : byUpdate)(first);
      later(() => emit(result()));
      source.each(input, env, (item) => pattern(item, env, step));
    }),
  );
}

export function foreach({ source, pattern, start, update }: Fold, extract: Code): Code {
  return generator((input, env, emit) =>
    start.each(input, env, (first) => {
      let state = first;
      const step = (bound: Env) =>
        update.each(state, bound, (next) => {
          state = next;
          extract.each(next, bound, emit);
        });
      source.each(input, env, (item) => pattern(item, env, step));
    }),
  );
}
