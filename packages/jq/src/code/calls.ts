import { keepWithin, limits } from "../runtime/limits";
import { later } from "../runtime/machine";
import type { Json } from "../values/json";
import { type Code, type Emit, generator, identity } from "./code";
import { type Call, type Closure, type Env, inCall, slotAt } from "./env";
import { pipe, sequence } from "./flow";

/** Gives the `Call` for a call that may recur. Its way out passes through the machine, which empties the stack. */
export function openCall(caller: Env, emit: Emit): Call {
  const { depth, tailCalls } = caller.call;
  if (emit === caller.call.emit) {
    keepWithin(limits.tailCalls, tailCalls + 1);
    return { depth, tailCalls: tailCalls + 1, emit };
  }
  keepWithin(limits.callDepth, depth + 1);
  return { depth: depth + 1, tailCalls: 0, emit: (value) => later(() => emit(value)) };
}

/** Runs the body of the call that `env` is in. The way in passes through the machine too. */
export function enter(body: Code, input: Json, env: Env): void {
  later(() => body.each(input, env, env.call.emit));
}

/** Code that can run itself, for the builtins that recur. */
export function recursive(build: (self: Code) => Code): Code {
  const self = generator((input, env, emit) => enter(body, input, inCall(env, openCall(env, emit))));
  const body = build(self);
  return self;
}

/** `recurse(step)`. */
export function recurse(step: Code): Code {
  return recursive((self) => sequence([identity, pipe(step, self)]));
}

/** Runs the argument that was passed for a parameter. */
export function callParameter(distance: number): Code {
  return generator((input, env, emit) => {
    const { code, env: passed } = slotAt<Closure>(env, distance);
    if (code.only) return code.each(input, passed, emit);
    enter(code, input, inCall(passed, openCall(env, emit)));
  });
}
