import { type Budget, refuseOversized, spend } from "./budget";
import { denotedType, type Findings } from "./check";
import { costOfCall, costOfTurn } from "./cost";
import { fingerprint, mapOf } from "./equality";
import type { Expression, Node } from "./expression";
import { asBool, runMacro, settle, type Turn } from "./macros";
import { noSuchOverload } from "./run-faults";
import { isDynamic, isVariable, paramOf, type Type } from "./types";
import { fail, is, list, numberOf, optional, typeName, type Value } from "./values";

interface Run extends Pick<Findings, "overloads" | "dottedNames"> {
  variables: Map<string, Value | undefined>;
  budget: Budget;
}

/** Throws a `Fault` where CEL gives an error. */
export function evaluate(node: Expression, run: Run): Value {
  switch (node.kind) {
    case "literal":
      return node.value;
    case "name": {
      spend(run.budget, 1);
      const value = run.variables.get(node.name);
      return value !== undefined
        ? value
        : { type: "type", value: denotedType(node) ?? fail(`no such attribute(s): ${node.name}`) };
    }
    case "select": {
      const denoted = /^[A-Z]/.test(node.field) && denotedType(node);
      if (denoted) return { type: "type", value: denoted };
      const dotted = run.dottedNames.get(node);
      if (dotted) return evaluate({ kind: "name", at: node.at, name: dotted }, run);
      const holder = evaluate(node.operand, run);
      if (node.mode !== "has") return access(holder, node.field, node.mode === "optional", run);
      const inner = is(holder, "optional_type") ? holder.value : holder;
      if (is(inner, "list")) fail("unsupported index type 'string' in list");
      return is(inner, "map") && inner.get(node.field) !== undefined;
    }
    case "index":
      return access(evaluate(node.operand, run), evaluate(node.index, run), node.isOptional, run);
    case "call":
      return call(node, run);
    case "logic":
      return settle(node.decisive, [node.left, node.right], (side) => evaluate(side, run));
    case "choice":
      return evaluate(asBool(evaluate(node.condition, run)) ? node.whenTrue : node.whenFalse, run);
    case "macro": {
      const inner = { ...run, variables: new Map(run.variables) };
      const inTurn = (part: Expression) => (turn: Turn) => {
        spend(run.budget, part === node.body ? costOfTurn(node.name) : 0);
        for (const [index, name] of node.variables.entries()) inner.variables.set(name, turn[index]);
        return evaluate(part, inner);
      };
      return runMacro(node, evaluate(node.range, run), inTurn(node.body), node.filter && inTurn(node.filter));
    }
    default:
      return collect(node, run);
  }
}

function access(given: Value, key: Value, isOptional: boolean, run: Run): Value {
  const holder = is(given, "optional_type") ? given.value : given;
  if (holder === undefined) return given;
  let member: Value | undefined;
  if (is(holder, "map")) member = holder.get(key);
  else if (is(holder, "list")) {
    const index = Number(numberOf(key));
    if (typeof key === "number" && !Number.isInteger(key)) fail(`unsupported index value ${key} in list`);
    if (!Number.isInteger(index)) fail(`unsupported index type '${typeName(key)}' in list`);
    member = holder.items[index];
  }
  if (member !== undefined) spend(run.budget, 1);
  if (isOptional || holder !== given) return optional(member);
  if (member !== undefined) return member;
  const shown = typeof key === "string" ? key : fingerprint(key);
  return fail(is(holder, "list") ? `index out of bounds: ${shown}` : `no such key: ${shown}`);
}

function call(node: Node<"call">, run: Run): Value {
  const among = node.name === "@in" && node.args[1]?.kind === "list" ? node.args[1].entries : undefined;
  // The server makes a set of a literal list, and does not even look at what is sought in an empty one.
  if (among?.length === 0) return false;
  const isFree = among?.every(({ value }) => value.kind === "literal");
  const args: Value[] = [];
  for (const arg of node.args) {
    const [first] = args;
    // The alternative is not evaluated unless it is needed.
    if ((node.name === ".or" || node.name === ".orValue") && first !== undefined) {
      if (!is(first, "optional_type")) return first;
      if (first.value !== undefined) return node.name === ".or" ? first : first.value;
    }
    args.push(evaluate(arg, run));
  }
  const overloads = run.overloads.get(node) ?? [];
  const overload = overloads.find(({ params }) => params.every((param, i) => hasType(args[i] ?? null, param)));
  const result = overload ? overload.run(...args) : noSuchOverload(node.name, args);
  refuseOversized(lengthOf(result));
  if (!isFree) spend(run.budget, costOfCall(node.name, overloads, args, result));
  return result;
}

function lengthOf(value: Value | undefined): number {
  if (typeof value === "string") return value.length;
  return is(value, "bytes") ? value.value.length : is(value, "list") ? value.items.length : 0;
}

function hasType(value: Value, type: Type): boolean {
  if (isVariable(type) || isDynamic(type)) return true;
  const first = is(value, "list") ? value.items[0] : undefined;
  return typeName(value) === type.name && (first === undefined || hasType(first, paramOf(type, 0)));
}

function collect({ kind, entries }: Node<"list" | "map">, run: Run): Value {
  const pairs = entries.flatMap(({ key, value, isOptional }): [Value, Value][] => {
    const [name, given] = [key ? evaluate(key, run) : null, evaluate(value, run)];
    if (!isOptional) return [[name, given]];
    if (!is(given, "optional_type")) fail("no such overload");
    return given.value === undefined ? [] : [[name, given.value]];
  });
  return kind === "map" ? mapOf(pairs) : list(pairs.map(([, value]) => value));
}
