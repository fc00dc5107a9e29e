import { later, unwind } from "../runtime/machine";
import { append } from "../runtime/meter";
import { Draft } from "../values/draft";
import type { Json } from "../values/json";
import { withValues } from "./arguments";
import { type Code, type Emit, generator, offPath, single } from "./code";
import type { Env } from "./env";
import { Exit } from "./exits";
import { pathsOf } from "./paths";

/** `target = source`. */
export function assign(target: Code, source: Code): Code {
  const paths = pathsOf(target);
  return withValues([source], ([value = null], input, env, emit) => {
    const draft = new Draft(input);
    later(() => emit(draft.value));
    paths.each(input, env, (path) => draft.set(path, value));
  });
}

/** `target |= change`. */
export function modify(target: Code, change: Code): Code {
  const paths = pathsOf(target);
  const changes = offPath(change);
  return generator((input, env, emit) => modifyEach(paths, changes, input, env, emit));
}

/** `target += source` and its like. */
export function update(target: Code, source: Code, operate: (old: Json, value: Json) => Json): Code {
  const paths = pathsOf(target);
  return generator((input, env, emit) =>
    source.each(input, env, (value) => {
      const change = single((old) => operate(old, value));
      modifyEach(paths, change, input, env, emit);
    }),
  );
}

/** Each path takes the first output of `change`. Those for which it has none are deleted at the end. */
function modifyEach(paths: Code, change: Code, input: Json, env: Env, emit: Emit): void {
  const draft = new Draft(input);
  const emptied: Json[] = [];
  later(() => {
    draft.delete(emptied);
    emit(draft.value);
  });
  paths.each(input, env, (path) => {
    const old = draft.get(path);
    if (change.only) return draft.set(path, change.only(old, env));
    const exit = new Exit();
    later(() => append(emptied, path));
    change.each(old, env, (value) => {
      draft.set(path, value);
      unwind(exit);
    });
  });
}
