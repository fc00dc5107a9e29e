import type { Environment } from "./environment";
import { CompileFault, type Expression, MACROS } from "./expression";

export function globalCall(name: string, args: Expression[], at: number): Expression {
  const [only] = args;
  if (name !== "has" || !only || args.length > 1) return { kind: "call", at, name, args };
  if (only.kind !== "select" || only.mode !== "value")
    throw new CompileFault("invalid argument to has() macro", only.at);
  return { ...only, at, mode: "has" };
}

/** How many variables a macro binds, by its name and its number of arguments. */
const STANDARD_MACROS: Record<string, number> = { all2: 1, exists2: 1, exists_one2: 1, filter2: 1, map2: 1, map3: 1 };
const KUBERNETES_MACROS: Record<string, number> = {
  ...STANDARD_MACROS,
  all3: 2,
  exists3: 2,
  exists_one3: 2,
  existsOne3: 2,
  optMap2: 1,
  optFlatMap2: 1,
  transformList3: 2,
  transformList4: 2,
  transformMap3: 2,
  transformMap4: 2,
  transformMapEntry3: 2,
  transformMapEntry4: 2,
};

export function methodCall(
  name: string,
  range: Expression,
  args: Expression[],
  at: number,
  environment: Environment,
): Expression {
  const [first, second, third] = args;
  const isBinding =
    environment.extension === "bindings" && name === "bind" && range.kind === "name" && range.name === "cel";
  if (isBinding && first && second && third && args.length === 3)
    return { kind: "macro", at, name, range: second, variables: variableNames([first]), body: third };
  const macros = environment.isKubernetes ? KUBERNETES_MACROS : STANDARD_MACROS;
  const key = `${name}${args.length}`;
  const count = key === "sortBy2" && environment.extension === "lists" ? 1 : Object.hasOwn(MACROS, name) && macros[key];
  const body = args.at(-1);
  if (!count || !body) return { kind: "call", at, name: `.${name}`, args: [range, ...args] };
  const variables = variableNames(args.slice(0, count));
  const filter = args.length > count + 1 ? args[count] : undefined;
  return { kind: "macro", at, name: name as keyof typeof MACROS, range, variables, filter, body };
}

function variableNames(variables: Expression[]): string[] {
  const names: string[] = [];
  for (const variable of variables) {
    const refusal = (why: string) => new CompileFault(why, variable.at);
    if (variable.kind !== "name") throw refusal("argument must be a simple name");
    if (variable.name === "__result__") throw refusal("iteration variable overwrites accumulator variable");
    if (names.includes(variable.name)) throw refusal(`duplicate variable name: ${variable.name}`);
    names.push(variable.name);
  }
  return names;
}
