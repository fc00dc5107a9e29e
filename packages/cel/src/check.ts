import type { Environment, Overload } from "./environment";
import { CompileFault, type Expression, MACROS, type Node } from "./expression";
import { templateProblem } from "./library/format-clauses";
import { resolveCall } from "./resolve-call";
import { expect, expectAlike, noOverload, undeclared } from "./type-faults";
import { BOOL, DYN, isDynamic, named, OPEN, optionalOf, paramOf, printType, type Type, unify } from "./types";
import { typeName } from "./values";

export type Variables = ReadonlyMap<string, Type>;

/** What the checker learns, for the evaluator. */
export interface Findings {
  types: Map<Expression, Type>;
  overloads: Map<Expression, Overload[]>;
  /** The selections that name a variable with a dot in its name. */
  dottedNames: Map<Expression, string>;
  /** The names that stand for the expression's own variables. */
  used: Set<string>;
}

interface Context extends Findings {
  environment: Environment;
  globals: Variables;
  locals: Variables;
  /** The arguments of `format` may be of several types. */
  mayMix: boolean;
}

const TYPE_NAMES = [
  "bool",
  "bytes",
  "double",
  "int",
  "list",
  "map",
  "null_type",
  "optional_type",
  "string",
  "type",
  "uint",
];
const SHORT_TYPE_NAMES: Record<string, string> = {
  null_type: "null",
  "google.protobuf.Duration": "duration",
  "google.protobuf.Timestamp": "timestamp",
};
const QUALIFIED_TYPE_NAMES = ["google.protobuf.Duration", "google.protobuf.Timestamp", "net.IP", "net.CIDR"];

/** Throws a `CompileFault` at the first thing that cel-go's checker would refuse. */
export function check(root: Expression, globals: Variables, environment: Environment): Findings {
  const findings: Findings = { types: new Map(), overloads: new Map(), dottedNames: new Map(), used: new Set() };
  typeOf(root, { ...findings, environment, globals, locals: new Map(), mayMix: !environment.isKubernetes });
  return findings;
}

/** The type that a dotted name stands for, if it does. */
export function denotedType(node: Expression): string | undefined {
  const nameOf = (part: Expression): string =>
    part.kind === "name" ? part.name : part.kind === "select" ? `${nameOf(part.operand)}.${part.field}` : "?";
  return (node.kind === "name" ? TYPE_NAMES : QUALIFIED_TYPE_NAMES).find((name) => name === nameOf(node));
}

function typeOfTypeName(node: Expression): Type | undefined {
  const name = denotedType(node);
  return name === undefined ? undefined : named("type", named(SHORT_TYPE_NAMES[name] ?? name));
}

function typeOf(node: Expression, context: Context): Type {
  const type = infer(node, context);
  context.types.set(node, type);
  return type;
}

function infer(node: Expression, context: Context): Type {
  switch (node.kind) {
    case "literal":
      return named(typeName(node.value));
    case "name": {
      if (!context.locals.has(node.name)) context.used.add(node.name);
      const type = context.locals.get(node.name) ?? context.globals.get(node.name) ?? typeOfTypeName(node);
      if (!type) throw undeclared(node.name, node.at);
      return type;
    }
    case "select": {
      const denoted = typeOfTypeName(node);
      if (denoted) return denoted;
      const { operand, field, mode } = node;
      const dotted = operand.kind === "name" && mode === "value" ? `${operand.name}.${field}` : "";
      const variable = context.globals.get(dotted);
      if (variable) context.dottedNames.set(node, dotted);
      return variable ?? inferSelect(node, typeOf(operand, context));
    }
    case "index":
      return inferIndex(node, typeOf(node.operand, context), typeOf(node.index, context));
    case "call":
      return inferCall(node, context);
    case "logic":
      for (const side of [node.left, node.right]) expect(BOOL, typeOf(side, context), side.at);
      return BOOL;
    case "choice": {
      const [condition, a, b] = [
        typeOf(node.condition, context),
        typeOf(node.whenTrue, context),
        typeOf(node.whenFalse, context),
      ];
      const type = unify(condition, BOOL) && unify(a, b);
      if (!type) throw noOverload("_?_:_", [condition, a, b], node.at);
      return type;
    }
    case "macro":
      return inferMacro(node, context);
    default:
      return inferCollection(node, context);
  }
}

const isOptional = (type: Type) => type.name === "optional_type";
const unwrapped = (type: Type) => (isOptional(type) ? paramOf(type, 0) : type);

function inferSelect({ field, mode, at }: Node<"select">, operand: Type): Type {
  const holder = unwrapped(operand);
  if (!holder.fields && holder.name !== "map" && !isDynamic(holder)) {
    throw new CompileFault(`type '${printType(holder)}' does not support field selection`, at);
  }
  const type = holder.fields ? holder.fields().get(field) : paramOf(holder, 1);
  if (!type) throw new CompileFault(`undefined field '${field}'`, at);
  if (mode === "has") return BOOL;
  return mode === "optional" || isOptional(operand) ? optionalOf(type) : type;
}

function inferIndex(node: Node<"index">, operand: Type, index: Type): Type {
  const holder = unwrapped(operand);
  const keyType =
    holder.name === "list" ? named("int") : holder.name === "map" || isDynamic(holder) ? paramOf(holder, 0) : undefined;
  if (!keyType || !unify(keyType, index))
    throw noOverload(node.isOptional ? "_[?_]" : "_[_]", [operand, index], node.at);
  if (node.index.kind === "literal" && index.name === "null")
    throw new CompileFault("invalid qualifier type: types.Null", node.index.at);
  // Where more than one kind of holder would fit, cel-go does not even know that the result is an optional.
  if (isDynamic(holder) && (holder === operand || unify(index, named("int")))) return DYN;
  const type = holder.params.at(-1) ?? DYN;
  return node.isOptional || isOptional(operand) ? optionalOf(type) : type;
}

function inferCall(node: Node<"call">, context: Context): Type {
  const [name, [receiver]] = [node.name.replace(/^\./, ""), node.args];
  if (![name, `.${name}`].some((key) => context.environment.functions.has(key))) {
    // A fault in the receiver stands earlier in the text.
    if (receiver && name !== node.name) typeOf(receiver, context);
    throw undeclared(name, node.at);
  }
  const inner = node.name === ".format" ? { ...context, mayMix: true } : context;
  const { overloads, result } = resolveCall(
    node,
    node.args.map((arg) => typeOf(arg, inner)),
    context.environment,
  );
  if (node.name === ".format") checkTemplate(node, context);
  context.overloads.set(node, overloads);
  return result;
}

function checkTemplate({ args: [template, values], at }: Node<"call">, { types }: Context): void {
  if (template?.kind !== "literal" || values?.kind !== "list") return;
  // A literal list or map counts as the first of its members that cannot be printed.
  const nameOf = (part: Expression): string => {
    const members = part.kind === "list" || part.kind === "map" ? part.entries.map(({ value }) => nameOf(value)) : [];
    return members.find((name) => templateProblem("%s", [name])) ?? types.get(part)?.name ?? "dyn";
  };
  const names = values.entries.map(({ value }) => nameOf(value));
  const problem = templateProblem(String(template.value), names);
  if (problem) throw new CompileFault(problem, at);
}

function inferCollection({ kind, entries }: Node<"list" | "map">, context: Context): Type {
  const join = (sofar: Type, type: Type, at: number) =>
    context.mayMix ? (unify(sofar, type) ?? DYN) : expectAlike(sofar, type, at);
  let [keys, values] = [OPEN, OPEN];
  for (const { key, value, isOptional } of entries) {
    if (key) keys = join(keys, typeOf(key, context), key.at);
    const type = typeOf(value, context);
    values = join(values, isOptional ? paramOf(expect(optionalOf(OPEN), type, value.at), 0) : type, value.at);
  }
  return kind === "list" ? named("list", values) : named("map", keys, values);
}

function inferMacro({ name, range, variables, filter, body }: Node<"macro">, context: Context): Type {
  const over = typeOf(range, context);
  if (name === "bind") return typeOf(body, { ...context, locals: new Map(context.locals).set(variables.join(), over) });
  if (name.startsWith("opt")) expect(optionalOf(OPEN), over, range.at);
  else if (!["list", "map", "dyn"].includes(over.name)) {
    throw new CompileFault(
      `expression of type '${printType(over)}' cannot be range of a comprehension (must be list, map, or dynamic)`,
      range.at,
    );
  }
  const isIndexed = over.name === "list" && variables.length === 2;
  const bound = isIndexed ? [named("int"), paramOf(over, 0)] : [paramOf(over, 0), paramOf(over, 1)];
  const locals = new Map([...context.locals, ...variables.map((variable, i) => [variable, bound[i] ?? DYN] as const)]);
  if (filter) expect(BOOL, typeOf(filter, { ...context, locals }), filter.at);
  const result = typeOf(body, { ...context, locals });
  if (MACROS[name] === "test") expect(BOOL, result, body.at);
  switch (name) {
    case "filter":
    case "sortBy":
      return named("list", paramOf(over, 0));
    case "map":
    case "transformList":
      return named("list", result);
    case "transformMap":
      return named("map", bound[0] ?? DYN, result);
    case "transformMapEntry":
      return expect(named("map", OPEN, OPEN), result, body.at);
    case "optMap":
      return optionalOf(result);
    case "optFlatMap":
      return expect(optionalOf(OPEN), result, body.at);
    default:
      return BOOL;
  }
}
