import type { Signal } from "../runtime/signals";
import type { Json } from "../values/json";
import type { Code, Emit } from "./code";

/** An argument of a function, with the variables of the place that passed it. */
export interface Closure {
  code: Code;
  env: Env;
}

/** The function call that is running. */
export interface Call {
  depth: number;
  tailCalls: number;
  emit: Emit;
}

/** What is in scope at run time, newest first. The compiler knows how far up each slot is, and what it holds. */
export interface Env {
  slot: Json | Closure | Signal;
  outer: Env | undefined;
  call: Call;
}

export const TOP_ENV: Env = { slot: null, outer: undefined, call: { depth: 0, tailCalls: 0, emit: () => {} } };

export function extend(env: Env, slot: Env["slot"]): Env {
  return { slot, outer: env, call: env.call };
}

/** The same slots, as a call sees them. */
export function inCall({ slot, outer }: Env, call: Call): Env {
  return { slot, outer, call };
}

export function ancestor(env: Env, distance: number): Env {
  let found = env;
  for (let left = distance; left > 0 && found.outer; left--) found = found.outer;
  return found;
}

export function slotAt<T extends Env["slot"]>(env: Env, distance: number): T {
  return ancestor(env, distance).slot as T;
}
