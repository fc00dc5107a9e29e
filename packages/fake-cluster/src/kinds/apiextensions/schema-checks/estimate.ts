import type { Expression, Node, Program } from "@hookrig/cel/internal";
import { countRunes } from "@hookrig/manifests/internal";
import { type Schema, valuesSchema } from "@hookrig/openapi-defaults/internal";
import { propertyNamed } from "../../../custom-schemas/rules/self";
import { largestSize } from "./sizes";

interface Estimate {
  cost: number;
  size: number;
  /** Known only of a plain path from a variable. */
  schema?: Schema;
}

type Scope = ReadonlyMap<string, Schema | undefined>;

/**
 * The worst-case cost that the server works out for a rule, or less. Where it is in doubt what size the server
 * assumes, a value counts as empty here, so a rule that the server accepts is never refused.
 */
export function estimateCost(program: Program, variables: Record<string, Schema>): number {
  return estimate(program.root, new Map(Object.entries(variables)), program).cost;
}

const sized = (cost: number, schema: Schema | undefined): Estimate => ({
  cost,
  schema,
  size: schema ? largestSize(schema) : 0,
});
const totalCost = (parts: Estimate[]) => parts.reduce((sum, { cost }) => sum + cost, 0);

function estimate(node: Expression, scope: Scope, program: Program): Estimate {
  const of = (part: Expression) => estimate(part, scope, program);
  switch (node.kind) {
    case "literal":
      return {
        cost: 0,
        size: typeof node.value === "string" ? countRunes(node.value) : typeof node.value === "object" ? 0 : 1,
      };
    case "name":
      return sized(scope.has(node.name) ? 1 : 0, scope.get(node.name));
    case "select": {
      const { cost, schema } = of(node.operand);
      const property = schema && node.mode === "value" ? propertyNamed(schema, node.field) : undefined;
      return sized(cost + (property ? 1 : 0), property);
    }
    case "index": {
      const operand = of(node.operand);
      const members =
        operand.schema && !node.isOptional ? (operand.schema.items ?? valuesSchema(operand.schema)) : undefined;
      return sized(1 + totalCost([operand, of(node.index)]), members);
    }
    case "logic":
      return { cost: totalCost([of(node.left), of(node.right)]), size: 0 };
    case "choice": {
      const [yes, no] = [of(node.whenTrue), of(node.whenFalse)];
      return { cost: of(node.condition).cost + Math.max(yes.cost, no.cost), size: Math.max(yes.size, no.size) };
    }
    case "call": {
      const args = node.args.map(of);
      const own = callCost(
        node.name,
        args.map(({ size }) => size),
        node.args.map((arg) => program.types.get(arg)?.name),
      );
      return { cost: own.cost + totalCost(args), size: losesSize(node, program) ? UNBOUNDED : (own.size ?? 0) };
    }
    case "macro":
      return macroCost(node, of(node.range), scope, program);
    default:
      return {
        cost: (node.kind === "list" ? 10 : 30) + totalCost(node.entries.map(({ value }) => of(value))),
        size: node.entries.length,
      };
  }
}

const UNBOUNDED = 2 ** 64;

/** The server knows no bound for what is taken out of an optional, or converted to a string from anything but bytes. */
function losesSize(call: Node<"call">, { types }: Program): boolean {
  if (call.name === "string")
    return call.args.every((arg) => !["bytes", "dyn", undefined].includes(types.get(arg)?.name));
  const hasSize = ["string", "bytes", "list", "map"].includes(types.get(call)?.name ?? "");
  return hasSize && (call.name === ".orValue" || call.name === ".value");
}

/** What a macro costs once, and for each item, beside its body. */
const OVERHEADS: Record<string, [once: number, each: number]> = {
  all: [1, 3],
  exists: [1, 4],
  exists_one: [2, 2],
  existsOne: [2, 2],
  map: [11, 12],
  filter: [11, 13],
};

function macroCost(
  { name, variables, filter, body }: Node<"macro">,
  range: Estimate,
  scope: Scope,
  program: Program,
): Estimate {
  const inner = new Map([
    ...scope,
    ...variables.map(
      (variable, i) => [variable, i === variables.length - 1 ? range.schema?.items : undefined] as const,
    ),
  ]);
  const [once, each] = OVERHEADS[name] ?? [0, 0];
  const turn = totalCost((filter ? [filter, body] : [body]).map((part) => estimate(part, inner, program)));
  const turns = name.startsWith("opt") ? 0 : range.size;
  return { cost: range.cost + once + turns * (each + turn), size: name === "map" || name === "filter" ? turns : 0 };
}

/** Reading a string costs a step for every ten bytes. */
const reading = (size: number) => Math.ceil(size * 0.1);

function callCost(
  name: string,
  [a = 0, b = 0]: number[],
  [first, second]: (string | undefined)[],
): { cost: number; size?: number } {
  switch (name) {
    case "_==_":
    case "_!=_":
      return { cost: reading(Math.min(a, b)) };
    case "_+_":
      return first === "string" ? { cost: reading(a + b), size: a + b } : { cost: first === "bytes" ? 0 : 1 };
    case "@in":
      return { cost: second === "list" ? b : 1 };
    case ".contains":
      return { cost: reading(a) * reading(b) };
    case ".matches":
    case ".find":
    case ".findAll":
      return { cost: reading(a + 1) * Math.ceil(b / 4) };
    case ".startsWith":
    case ".endsWith":
      return { cost: reading(b) };
    case ".lowerAscii":
    case ".upperAscii":
    case ".substring":
    case ".trim":
      return { cost: reading(a), size: a };
    case ".isSorted":
    case ".sum":
    case ".min":
    case ".max":
    case ".indexOf":
    case ".lastIndexOf":
      return { cost: first === "list" ? a : reading(a) };
    case "sets.contains":
    case "sets.equivalent":
    case "sets.intersects":
      return { cost: 1 + a * b };
    case ".split":
    case ".replace":
      return { cost: reading(2 * a) };
    default:
      if (/^(is)?(url|ip|cidr|quantity|semver)$/i.test(name) && name !== "isURL") return { cost: reading(a) };
      return {
        cost:
          /^(\.?size|[!-]_|_[-*/%]_)$/.test(name) || (/^_[<>]/.test(name) && (first === "int" || first === "double"))
            ? 1
            : 0,
      };
  }
}
