import { apply } from "../code/arguments";
import { recurse } from "../code/calls";
import { type Code, generator, identity, single } from "../code/code";
import { collect, pipe, select } from "../code/flow";
import { atPath, childrenIfAny, pathsOf } from "../code/paths";
import { later } from "../runtime/machine";
import { Draft, deletePaths, setPath } from "../values/draft";
import { getPath } from "../values/indexing";
import { type Builtins, pure } from "./builtin";

export function pathBuiltins(): Builtins {
  return {
    "path/1": pathsOf,
    "paths/0": () => pathsBelow(identity),
    "paths/1": (test) => pathsBelow(select(test)),
    "getpath/1": atPath,
    "setpath/2": pure(setPath),
    "delpaths/1": pure(deletePaths),
    "del/1": (target) => apply(deletePaths, collect(pathsOf(target))),
    "pick/1": pick,
  };
}

function pathsBelow(keep: Code): Code {
  const isBelowRoot = single((path) => Array.isArray(path) && path.length > 0);
  return pipe(pathsOf(pipe(recurse(childrenIfAny), keep)), select(isBelowRoot));
}

function pick(target: Code): Code {
  const paths = pathsOf(target);
  return generator((input, env, emit) => {
    const picked = new Draft(null);
    later(() => emit(picked.value));
    paths.each(input, env, (path) => picked.set(path, getPath(input, path)));
  });
}
