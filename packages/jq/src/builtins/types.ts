import { single } from "../code/code";
import { select } from "../code/flow";
import { spend } from "../runtime/meter";
import { isNumeral, numberFrom } from "../syntax/tokens";
import { decode } from "../values/decode";
import { encode, toText } from "../values/encode";
import { failure, inapplicable, within } from "../values/failures";
import { isContainer, isObject, isTruthy, type Json, typeOf } from "../values/json";
import { plain } from "../values/numerals";
import { type Builtins, pure } from "./builtin";

const SMALLEST_NORMAL = 2 ** -1022;

/** Telling types apart, and converting between them. */
export function typeBuiltins(): Builtins {
  const keep = (test: (value: Json) => boolean) => () => select(single((value) => test(plain(value))));
  const tell = (test: (value: Json) => boolean) => pure((value) => test(plain(value)));
  const isInfinite = (value: Json) => typeof value === "number" && Math.abs(value) === Number.POSITIVE_INFINITY;
  // gojq counts NaN as finite.
  const isNotInfinite = (value: Json) => typeof value === "number" && !isInfinite(value);
  const isNormal = (value: Json) =>
    typeof value === "number" && Math.abs(value) >= SMALLEST_NORMAL && !isInfinite(value);
  return {
    "type/0": pure(typeOf),
    "not/0": pure((input) => !isTruthy(input)),
    "nulls/0": keep((value) => value === null),
    "values/0": keep((value) => value !== null),
    "booleans/0": keep((value) => typeof value === "boolean"),
    "numbers/0": keep((value) => typeof value === "number"),
    "strings/0": keep((value) => typeof value === "string"),
    "arrays/0": keep(Array.isArray),
    "objects/0": keep(isObject),
    "iterables/0": keep(isContainer),
    "scalars/0": keep((value) => !isContainer(value)),
    "finites/0": keep(isNotInfinite),
    "normals/0": keep(isNormal),
    "isfinite/0": tell(isNotInfinite),
    "isinfinite/0": tell(isInfinite),
    "isnormal/0": tell(isNormal),
    "isnan/0": tell((input) => {
      if (input !== null && typeof input !== "number") throw inapplicable("isnan", input);
      return Number.isNaN(input);
    }),
    "tostring/0": pure(toText),
    "tojson/0": pure((input) => encode(input)),
    "fromjson/0": pure(decode),
    "tonumber/0": pure(toNumber),
    "toboolean/0": pure(toBoolean),
  };
}

function toBoolean(input: Json): boolean {
  if (typeof input === "boolean") return input;
  if (typeof input !== "string") throw inapplicable("toboolean", input);
  return within("toboolean", input, [], () => {
    if (input !== "true" && input !== "false") throw failure("invalid boolean");
    return input === "true";
  });
}

function toNumber(input: Json): Json {
  if (typeof plain(input) === "number") return input;
  if (typeof input !== "string") throw inapplicable("tonumber", input);
  spend(input.length);
  return within("tonumber", input, [], () => {
    if (!isNumeral(input)) throw failure("invalid number");
    return numberFrom(input);
  });
}
