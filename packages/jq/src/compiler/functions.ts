import { findBuiltin } from "../builtins/registry";
import { combinations, shortCuts } from "../code/arguments";
import { callParameter, enter, openCall } from "../code/calls";
import { type Code, empty, identity, type Only, offPath, withShortCut } from "../code/code";
import { ancestor, type Call, type Env, extend, inCall } from "../code/env";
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
    const definition: UserFunction = { parameters: [], body: empty };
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
  const builtin = findBuiltin(signature, scope.program.dialect) ?? `function not defined: ${signature}`;
  if (typeof builtin === "string") throw new BadFilter(builtin, node.at);
  if (signature === "now/0") scope.program.usesClock = true;
  return builtin(...translateArgs());
}

function callFunction(definition: UserFunction, distance: number, args: Code[]): Code {
  const passed = args.map((code, i) => ({ code, parameter: definition.parameters[i] }));
  const valueArgs = passed.filter(({ parameter }) => parameter?.isValue).map(({ code }) => offPath(code));
  const envOfCall = (caller: Env, values: Json[], call: Call): Env => {
    let env = inCall(ancestor(caller, distance), call);
    // A closure that is never called is left out: it would keep every caller of a long loop alive.
    for (const { code, parameter } of passed) env = extend(env, parameter?.isCalled ? { code, env: caller } : null);
    for (const value of values) env = extend(env, value);
    return env;
  };
  const body = definition.body.only;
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
      enter(definition.body, input, envOfCall(env, values, openCall(env, emit))),
    ),
  );
}
