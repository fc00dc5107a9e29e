import { formatter } from "../builtins/formats";
import { combinations, shortCuts } from "../code/arguments";
import { type Code, constant, single, withShortCut } from "../code/code";
import { pipe } from "../code/flow";
import { computedObject, fixedObject } from "../code/objects";
import { field } from "../code/paths";
import type { NodeOf } from "../syntax/ast";
import type { Json } from "../values/json";
import { concat } from "../values/text";
import type { Scope } from "./scope";
import { translate } from "./translate";

export function translateObject({ entries }: NodeOf<"object">, scope: Scope): Code {
  const names: string[] = [];
  const values: Code[] = [];
  const translated = entries.map((entry) => {
    const name = entry.key.kind === "literal" && typeof entry.key.value === "string" ? entry.key.value : undefined;
    const key = translate(entry.key, scope);
    const value = entry.value && translate(entry.value, scope);
    if (name === undefined) return { key, value };
    names.push(name);
    values.push(value ?? field(name));
    return { key, value: values.at(-1) };
  });
  return names.length === entries.length ? fixedObject(names, values) : computedObject(translated);
}

export function translateInterpolation(node: NodeOf<"interpolation">, scope: Scope): Code {
  const format = single(formatter(node.format));
  // The last part is computed first, and varies slowest.
  const parts = node.parts
    .filter((part) => part !== "")
    .map((part) => (typeof part === "string" ? constant(part) : pipe(translate(part, scope), format)))
    .reverse();
  const direct = shortCuts(parts);
  return withShortCut(
    direct && ((input, env) => direct.reduce((text, only) => prepend(text, only(input, env)), "")),
    combinations(parts, (pieces, _, __, emit) => emit(pieces.reduce(prepend, ""))),
  );
}

function prepend(text: string, piece: Json): string {
  return concat(String(piece), text);
}
