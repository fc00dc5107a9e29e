import { machine, type Trail } from "../runtime/machine";
import { spend } from "../runtime/meter";
import { failureOver } from "../values/failures";
import { getPath, index, slice } from "../values/indexing";
import { isContainer, isObject, type Json, sortedKeys } from "../values/json";
import { apply, combinations } from "./arguments";
import { type Code, type Emit, generator, type Only, offPath, withShortCut } from "./code";
import { inTurn } from "./flow";

/** `path(code)`. */
export function pathsOf(code: Code): Code {
  return generator((input, env, emit) => {
    const outer = machine.trail;
    machine.trail = { value: input, key: null, before: undefined };
    code.each(input, env, (value) => {
      checkOnPath(value);
      const keys = keysAlong(machine.trail);
      machine.trail = outer;
      emit(keys);
    });
  });
}

function keysAlong(trail: Trail | undefined): Json[] {
  const keys: Json[] = [];
  for (let step = trail; step?.before; step = step.before) keys.push(step.key);
  spend(keys.length);
  return keys.reverse();
}

/** A path goes on only from the very value that it has reached, not from one that was computed. */
function checkOnPath(value: Json, problem = "invalid path against"): void {
  const { trail } = machine;
  if (trail && trail.value !== value && !Object.is(trail.value, value)) throw failureOver(problem, value);
}

/** Emits `value`, which was found in `target` at `key`. */
export function follow(target: Json, key: Json, value: Json, emit: Emit): void {
  if (machine.trail) {
    checkOnPath(target);
    machine.trail = { value, key, before: machine.trail };
  }
  emit(value);
}

/** `.name`, the commonest expression of all. */
export function field(name: string): Code {
  const only: Only =
    name in Object.prototype
      ? (input) => index(input, name)
      : (input) => (isObject(input) ? (input[name] ?? null) : index(input, name));
  return { only, each: (input, env, emit) => follow(input, name, only(input, env), emit) };
}

/** `target[key]`. */
export function indexBy(target: Code, key: Code): Code {
  return withShortCut(
    apply((_, value, at) => index(value, at), target, key).only,
    combinations([offPath(key), target], ([at = null, value = null], _, __, emit) =>
      follow(value, at, index(value, at), emit),
    ),
  );
}

/** `target[start:end]`. */
export function sliceBy(target: Code, start: Code, end: Code): Code {
  const [whole, from, to] = [target.only, start.only, end.only];
  const only: Only | undefined =
    whole &&
    from &&
    to &&
    ((input, env) => {
      const bounds = [from(input, env), to(input, env)] as const;
      return slice(whole(input, env), ...bounds);
    });
  return withShortCut(
    only,
    combinations([offPath(start), offPath(end), target], ([first = null, last = null, value = null], _, __, emit) =>
      follow(value, { start: first, end: last }, slice(value, first, last), emit),
    ),
  );
}

/** `getpath(path)`. */
export function atPath(path: Code): Code {
  const paths = offPath(path);
  return withShortCut(apply(getPath, path).only, (input, env, emit) =>
    paths.each(input, env, (keys) => {
      const value = getPath(input, keys);
      checkOnPath(input);
      if (machine.trail && Array.isArray(keys)) {
        for (const key of keys) machine.trail = { value, key, before: machine.trail };
      }
      emit(value);
    }),
  );
}

/** `.[]`. */
export const children: Code = generator((input, _, emit) => {
  if (!isContainer(input)) throw failureOver("cannot iterate over", input);
  checkOnPath(input, "invalid path on iterating against");
  if (Array.isArray(input)) inTurn(input, (item, position) => follow(input, position, item ?? null, emit));
  else inTurn(sortedKeys(input), (key) => follow(input, key, input[key] ?? null, emit));
});

/** `.[]?`, without the cost of a failure. */
export const childrenIfAny: Code = generator((input, env, emit) => {
  if (isContainer(input) && (!machine.trail || machine.trail.value === input)) children.each(input, env, emit);
});
