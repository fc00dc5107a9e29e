import { findBuiltin } from "../builtins/registry";
import { combinations, shortCuts } from "../code/arguments";
import { callParameter, enter } from "../code/calls";
import { type Code, empty, identity, type Only, offPath, withShortCut } from "../code/code";
import { ancestor, type Call, type Env, extend } from "../code/env";
import { pipe, sequence } from "../code/flow";
import { spend } from "../runtime/meter";
import type { Definition, NodeOf } from "../syntax/ast";
import { BadFilter } from "../syntax/bad-filter";
import type { Json } from "../values/json";
import { declare, resolve, type Scope, type UserFunction } from "./scope";
import { translate } from "./translate";

/** A call's slots are: one for each parameter as a closure, then one for each `$parameter` as a value. */
export function translateDefinitions(definitions: Definition[], outer: Scope): Scope {
  let scope = outer;
  for (const { name, parameters: names, body } of definitions) {
    const definition: UserFunction = { parameters: [], body: undefined };
    scope = declare(scope, `${name}/${names.length}`, { kind: "function", definition });
    let inner = scope;
    for (const written of names) {
      const parameter = { isValue: written.startsWith("$"), isCalled: false };
      definition.parameters.push(parameter);
      inner = declare(inner, `${written.replace("$", "")}/0`, { kind: "parameter", parameter });
    }
    for (const written of names) if (written.startsWith("$")) inner = declare(inner, written);
    definition.body = translate(body, inner);
  }
  return scope;
}

export function translateCall(node: NodeOf<"call">, scope: Scope): Code {
  const signature = `${node.name}/${node.args.length}`;
  const translateArgs = () => node.args.map((arg) => translate(arg, scope));
  const found = resolve(scope, signature);
  if (found?.meaning.kind === "function")
    return callFunction(found.meaning.definition, found.distance, translateArgs());
  if (found?.meaning.kind === "parameter") {
    found.meaning.parameter.isCalled = true;
    return callParameter(found.distance);
  }
  // `debug(message)` hands its message to `debug`, which only the filter itself can define.
  if (signature === "debug/1" && resolve(scope, "debug/0")) {
    const print = pipe(translateCall({ ...node, args: [] }, scope), empty);
    return sequence([pipe(sequence(translateArgs()), print), identity]);
  }
  const builtin = findBuiltin(signature) ?? `function not defined: ${signature}`;
  if (typeof builtin === "string") throw new BadFilter(builtin, node.at);
  if (signature === "now/0") scope.program.usesClock = true;
  return builtin(...translateArgs());
}

function callFunction(definition: UserFunction, distance: number, args: Code[]): Code {
  const { parameters } = definition;
  const valueArgs = args.filter((_, i) => parameters[i]?.isValue).map(offPath);
  const envOfCall = (caller: Env, values: Json[], call: Call): Env => {
    const home = ancestor(caller, distance);
    let env: Env = { slot: home.slot, outer: home.outer, call };
    // A closure that is never called is left out: it would keep every caller of a long loop alive.
    for (const [i, code] of args.entries()) env = extend(env, parameters[i]?.isCalled ? { code, env: caller } : null);
    return values.reduce(extend, env);
  };
  const body = definition.body?.only;
  const direct = shortCuts(valueArgs);
  const only: Only | undefined =
    body &&
    direct &&
    ((input, env) => {
      spend(1);
      const values = direct.map((arg) => arg(input, env));
      return body(input, envOfCall(env, values, env.call));
    });
  return withShortCut(
    only,
    combinations(valueArgs, (values, input, env, emit) =>
      enter(env, emit, (call, leave) => definition.body?.each(input, envOfCall(env, values, call), leave)),
    ),
  );
}
