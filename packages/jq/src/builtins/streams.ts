import { type Code, generator } from "../code/code";
import { inTurn } from "../code/flow";
import { later } from "../runtime/machine";
import { spend } from "../runtime/meter";
import { add } from "../values/arithmetic";
import { compare } from "../values/compare";
import { Draft, setPath } from "../values/draft";
import { getPath, index, itemOf, slice } from "../values/indexing";
import { isObject, type Json, sortedKeys } from "../values/json";
import { plain } from "../values/numerals";
import type { Builtins } from "./builtin";
import { lengthOf } from "./collections";

/** A value as events: `[path, leaf]` for each leaf, and `[path of its last child]` at the end of each container. */
export function streamBuiltins(): Builtins {
  return { "tostream/0": toStream, "fromstream/1": fromStream, "truncate_stream/1": truncateStream };
}

function toStream(): Code {
  return generator((input, _, emit) => {
    const visit = (value: Json, path: Json[]): void => {
      spend(path.length);
      const keys = isObject(value) ? sortedKeys(value) : Array.isArray(value) ? [...value.keys()] : [];
      const lastKey = keys.at(-1);
      later(() => emit(lastKey === undefined ? [path, value] : [[...path, lastKey]]));
      inTurn<Json>(keys, (key) => later(() => visit(index(value, key), [...path, key])));
    };
    visit(input, []);
  });
}

function fromStream(events: Code): Code {
  return generator((input, env, emit) => {
    // The value is built in `{v, e}`, since that is the state which gojq's errors show.
    let draft = new Draft(null);
    events.each(input, env, (event) => {
      const path = itemOf(event, 0);
      const isLeaf = plain(lengthOf(event)) === 2;
      if (isLeaf) draft.set(add(["v"], path), itemOf(event, 1));
      draft.set(["e"], false);
      if (plain(lengthOf(path)) !== (isLeaf ? 0 : 1)) return;
      const value = index(draft.value, "v");
      draft = new Draft(null);
      emit(value);
    });
  });
}

function truncateStream(events: Code): Code {
  return generator((depth, env, emit) =>
    events.each(null, env, (event) => {
      const path = index(event, 0);
      if (compare(lengthOf(path), depth) > 0) emit(setPath(event, [0], slice(getPath(event, [0]), depth, null)));
    }),
  );
}
