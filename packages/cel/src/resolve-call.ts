import { compilePattern } from "@hookrig/manifests/internal";
import type { Environment, Overload } from "./environment";
import { CompileFault, type Node } from "./expression";
import { noOverload } from "./type-faults";
import { bind, DYN, isDynamic, printType, substitute, type Type } from "./types";
import { Fault } from "./values";

const TAKE_PATTERNS = [".matches", "matches", ".find", ".findAll"];
const CONVERSIONS = ["bool", "double", "duration", "int", "timestamp", "uint"];

/** The overloads that arguments of these types may turn out to need, and the type of the result. */
export function resolveCall(
  node: Node<"call">,
  args: Type[],
  { functions, isKubernetes }: Environment,
): { overloads: Overload[]; result: Type } {
  const matches = (functions.get(node.name) ?? []).flatMap((overload) => {
    const bound = new Map<string, Type>();
    const fits =
      overload.params.length === args.length && overload.params.every((param, i) => bind(param, args[i] ?? DYN, bound));
    return fits ? [{ overload, result: substitute(overload.result, bound) }] : [];
  });
  const [first] = matches;
  // Plain CEL orders numbers of two types only where the checker cannot see it.
  const isMixedOrder = /^_[<>]/.test(node.name) && !args.some(isDynamic) && args[0]?.name !== args[1]?.name;
  if (!first || (isMixedOrder && !isKubernetes)) throw noOverload(node.name, args, node.at);
  if (isKubernetes) checkLiteralArgument(node, first.overload);
  const agree = matches.every(({ result }) => printType(result) === printType(first.result));
  return { overloads: matches.map(({ overload }) => overload), result: agree ? first.result : DYN };
}

/** The API server compiles literal patterns, and converts literals, before any object comes. */
function checkLiteralArgument({ name, args }: Node<"call">, overload: Overload): void {
  const isPattern = TAKE_PATTERNS.includes(name);
  // Of the function's form, the server takes the text for a pattern too.
  if (name === "matches" && args[0]?.kind === "literal" && compilePattern(String(args[0].value)).error)
    throw new CompileFault("invalid matches argument", args[0].at);
  const argument = args[isPattern ? 1 : 0];
  if (argument?.kind !== "literal") return;
  const fault = new CompileFault(`invalid ${name.replace(".", "")} argument`, argument.at);
  if (isPattern && compilePattern(String(argument.value)).error) throw fault;
  if (argument.value === null && [...CONVERSIONS, "string"].includes(name)) throw fault;
  try {
    if (CONVERSIONS.includes(name)) overload.run(argument.value);
  } catch (error) {
    throw error instanceof Fault ? fault : error;
  }
}
