import { type Binder, bind, binder, bindVariable, firstThatWorks, variable } from "../code/bindings";
import { type Code, generator, identity } from "../code/code";
import { type Env, slotAt } from "../code/env";
import { pipe } from "../code/flow";
import { follow, indexBy } from "../code/paths";
import type { NodeOf, Pattern } from "../syntax/ast";
import { itemOf } from "../values/indexing";
import type { Json } from "../values/json";
import { declare, resolve, type Scope } from "./scope";
import { translate } from "./translate";

export function translateBind({ source, patterns, body }: NodeOf<"bind">, scope: Scope): Code {
  const values = translate(source, scope);
  const translated = patterns.map((pattern) => translatePattern(pattern, scope));
  const [first] = translated;
  if (first && patterns.length === 1) {
    const code = translate(body, first.inner);
    return patterns[0]?.kind === "variable" ? bindVariable(values, code) : bind(values, first.pattern, code);
  }
  const allNames = [...new Set(translated.flatMap(({ names }) => [...names]))];
  const alternatives = translated.map(({ pattern, inner, names }) => ({
    pattern,
    variables: allNames.map((name) => {
      const found = names.has(name) ? resolve(inner, name) : undefined;
      return (bound: Env) => (found ? slotAt<Json>(bound, found.distance) : null);
    }),
  }));
  const inner = allNames.reduce((outer, name) => declare(outer, name), scope);
  return bind(values, firstThatWorks(alternatives), translate(body, inner));
}

/** Gives the whole value and each part of it a slot, which has a name where the pattern has a variable. */
export function translatePattern(root: Pattern, outer: Scope): { pattern: Binder; inner: Scope; names: Set<string> } {
  const steps: Code[] = [];
  const names = new Set<string>();
  let inner = outer;
  const fillSlot = (patterns: Pattern[]): void => {
    const name = patterns[0]?.kind === "variable" ? patterns[0].name : undefined;
    if (name) names.add(name);
    inner = declare(inner, name);
    const { slots } = inner;
    const takePart = (part: Code, into: Pattern[]) => {
      steps.push(pipe(variable(inner.slots - slots), part));
      fillSlot(into);
    };
    for (const pattern of patterns) {
      if (pattern.kind === "array") for (const [i, item] of pattern.items.entries()) takePart(itemAt(i), [item]);
      else if (pattern.kind === "object") {
        for (const entry of pattern.entries) takePart(indexBy(identity, translate(entry.key, inner)), entry.patterns);
      } else if (pattern !== patterns[0]) takePart(identity, [pattern]);
    }
  };
  fillSlot([root]);
  return { pattern: binder(steps), inner, names };
}

function itemAt(position: number): Code {
  return generator((input, _, emit) => follow(input, position, itemOf(input, position), emit));
}
