import { keepWithin, limits } from "../runtime/limits";
import { later } from "../runtime/machine";
import { type Code, type Emit, generator, identity } from "./code";
import { type Call, type Closure, type Env, slotAt } from "./env";
import { pipe, sequence } from "./flow";

/** Starts a call that may recur. Its way in and its way out both pass through the machine, which empties the stack. */
export function enter(caller: Env, emit: Emit, run: (call: Call, emit: Emit) => void): void {
  const { depth, tailCalls } = caller.call;
  const isTail = emit === caller.call.emit;
  const leave: Emit = isTail ? emit : (value) => later(() => emit(value));
  const call = { depth: isTail ? depth : depth + 1, tailCalls: isTail ? tailCalls + 1 : 0, emit: leave };
  keepWithin(limits.callDepth, call.depth);
  keepWithin(limits.tailCalls, call.tailCalls);
  later(() => run(call, leave));
}

/** Code that can run itself, for the builtins that recur. */
export function recursive(build: (self: Code) => Code): Code {
  const self = generator((input, env, emit) =>
    enter(env, emit, (call, leave) => body.each(input, { slot: env.slot, outer: env.outer, call }, leave)),
  );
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
    enter(env, emit, (call, leave) => code.each(input, { slot: passed.slot, outer: passed.outer, call }, leave));
  });
}
