import { type Code, constant, generator, identity } from "../code/code";
import { collect, pipe } from "../code/flow";
import { children, indexBy } from "../code/paths";
import { later } from "../runtime/machine";
import { append, reserveItems, spend } from "../runtime/meter";
import { preview } from "../values/encode";
import { failure, inapplicable } from "../values/failures";
import { index } from "../values/indexing";
import { isContainer, type Json, valuesOf } from "../values/json";
import { plain } from "../values/numerals";
import { type Builtins, pure } from "./builtin";
import { lengthOf } from "./collections";
import { limit, repeat } from "./generators";

export function arrayBuiltins(): Builtins {
  return {
    "first/0": () => indexBy(identity, constant(0)),
    "last/0": () => indexBy(identity, constant(-1)),
    "nth/1": (position) => indexBy(identity, position),
    "reverse/0": pure(reverse),
    "flatten/0": pure((input) => flatten(input, Number.POSITIVE_INFINITY)),
    "flatten/1": pure(flatten),
    "transpose/0": pure(transpose),
    "combinations/0": combinations,
    "combinations/1": (count) => pipe(collect(limit(count, repeat(identity))), combinations()),
  };
}

function reverse(input: Json): Json[] {
  if (!Array.isArray(input)) throw inapplicable("reverse", input);
  spend(input.length);
  return input.toReversed();
}

function flatten(input: Json, levels: Json): Json[] {
  if (!isContainer(input)) throw inapplicable("flatten", input);
  const depth = plain(levels);
  if (typeof depth !== "number") throw inapplicable("flatten", depth);
  if (depth < 0) throw failure(`flatten depth should not be negative: ${preview(depth)}`);
  const flat: Json[] = [];
  const open = [valuesOf(input).values()];
  for (let items = open.at(-1); items; items = open.at(-1)) {
    spend(1);
    const { done, value } = items.next();
    if (done) open.pop();
    else if (Array.isArray(value) && open.length - 1 !== depth) open.push(value.values());
    else append(flat, value);
  }
  return flat;
}

function transpose(input: Json): Json[] {
  if (!Array.isArray(input) || !input.every((row) => Array.isArray(row))) throw inapplicable("transpose", input);
  const width = input.reduce((most, row) => Math.max(most, row.length), 0);
  reserveItems(Math.max(width, 1) * input.length);
  return Array.from({ length: width }, (_, column) => {
    spend(input.length);
    return input.map((row) => row[column] ?? null);
  });
}

/** Every way to take one item from each list. */
function combinations(): Code {
  return generator((lists, env, emit) => {
    const count = Number(plain(lengthOf(lists)));
    const chosen: Json[] = [];
    const chooseAt = (position: number): void => {
      if (position >= count) {
        spend(count);
        emit(chosen.slice());
        return;
      }
      children.each(index(lists, position), env, (item) => {
        chosen[position] = item;
        later(() => chooseAt(position + 1));
      });
    };
    chooseAt(0);
  });
}
