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
  const macros = environment.isKubernetes ? KUBERNETES_MACROS : STANDARD_MACROS;
  const [count, body] = [Object.hasOwn(MACROS, name) && macros[`${name}${args.length}`], args.at(-1)];
  if (!count || !body) return { kind: "call", at, name: `.${name}`, args: [range, ...args] };
  const variables = args.slice(0, count).map((variable) => {
    if (variable.kind !== "name") throw new CompileFault("argument must be a simple name", variable.at);
    return variable.name;
  });
  const filter = args.length > count + 1 ? args[count] : undefined;
  return { kind: "macro", at, name: name as keyof typeof MACROS, range, variables, filter, body };
}
