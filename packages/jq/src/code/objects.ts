import { spend } from "../runtime/meter";
import { badKey } from "../values/failures";
import { index } from "../values/indexing";
import { type Json, type JsonObject, setOwn } from "../values/json";
import { compareText } from "../values/text";
import { combinations, shortCuts } from "./arguments";
import { type Code, type Only, withShortCut } from "./code";

/** An object whose keys are written out. It is built with its keys in order, so that the output needs no copy. */
export function fixedObject(keys: string[], values: Code[]): Code {
  const blank: JsonObject = Object.fromEntries(keys.toSorted(compareText).map((key) => [key, null]));
  const fields = shortCuts(values)?.map((only, i) => ({ key: keys[i] ?? "", only }));
  // A copy of `blank` already has each key as its own, so even `__proto__` can be assigned.
  const only: Only | undefined =
    fields &&
    ((input, env) => {
      spend(fields.length);
      const object = { ...blank };
      for (const field of fields) object[field.key] = field.only(input, env);
      return object;
    });
  return withShortCut(
    only,
    combinations(values, (found, _, __, emit) => {
      spend(keys.length);
      const object = { ...blank };
      for (const [i, key] of keys.entries()) object[key] = found[i] ?? null;
      emit(object);
    }),
  );
}

/** An object with computed keys. An entry with no value takes the input's own value at its key. */
export function computedObject(entries: { key: Code; value: Code | undefined }[]): Code {
  const parts = entries.flatMap(({ key, value }) => (value ? [key, value] : [key]));
  const build = (found: Json[], input: Json): Json => {
    spend(found.length);
    let next = 0;
    const pairs = entries.map(({ value }): [Json, Json] => {
      const key = found[next++] ?? null;
      return [key, value ? (found[next++] ?? null) : index(input, key)];
    });
    const object: JsonObject = {};
    // From the end, since gojq reports the last key that is not a string.
    for (const [key, value] of pairs.reverse()) {
      if (typeof key !== "string") throw badKey(key);
      if (!Object.hasOwn(object, key)) setOwn(object, key, value);
    }
    return object;
  };
  const direct = shortCuts(parts);
  return withShortCut(
    direct &&
      ((input, env) =>
        build(
          direct.map((only) => only(input, env)),
          input,
        )),
    combinations(parts, (found, input, _, emit) => emit(build(found, input))),
  );
}
