import type jsep from "jsep";

export type Variables = Readonly<Record<string, unknown>>;

// The operators are JavaScript's own, coercions included: `number` only quiets the compiler.
const UNARY: Record<string, (a: number) => unknown> = {
  "-": (a) => -a,
  "+": (a) => +a,
  "!": (a) => !a,
  "~": (a) => ~a,
  typeof: (a) => typeof a,
  void: () => undefined,
};
const BINARY: Record<string, (a: number, b: number) => unknown> = {
  // biome-ignore lint/suspicious/noDoubleEquals: it is the filter's operator
  "==": (a, b) => a == b,
  // biome-ignore lint/suspicious/noDoubleEquals: it is the filter's operator
  "!=": (a, b) => a != b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  "%": (a, b) => a % b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "&": (a, b) => a & b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};
const LEADS_TO_PROTOTYPES = /^(?:constructor|__proto__|__(?:define|lookup)[GS]etter__)$/;

/** The value of a filter's expression, as in the safe mode of `jsonpath-plus`. It throws a TypeError where it has none. */
export function evaluate(expression: jsep.Expression | null, variables: Variables): unknown {
  const node = expression as jsep.CoreExpression;
  const of = (part: jsep.Expression | null) => evaluate(part, variables);
  switch (node.type) {
    case "Literal":
      return node.value;
    case "Identifier":
      if (!Object.hasOwn(variables, node.name)) throw new ReferenceError(`${node.name} is not defined`);
      return variables[node.name];
    case "MemberExpression":
    case "CallExpression": {
      const value = link(node, variables);
      return value === CUT_SHORT ? undefined : value;
    }
    case "UnaryExpression":
      return operator(UNARY, node.operator)(of(node.argument) as number);
    case "BinaryExpression": {
      const left = of(node.left);
      if (node.operator === "&&") return left && of(node.right);
      if (node.operator === "||") return left || of(node.right);
      if (node.operator === "??") return left ?? of(node.right);
      return operator(BINARY, node.operator)(left as number, of(node.right) as number);
    }
    case "ConditionalExpression":
      return of(of(node.test) ? node.consequent : node.alternate);
    case "ArrayExpression":
      return node.elements.map(of);
    case "Compound":
      return node.body.map(of).at(-1);
    default:
      throw new SyntaxError("Unexpected expression");
  }
}

/** What the rest of a chain comes to once `?.` has found nothing. */
const CUT_SHORT = Symbol("cut short");

/** The value of one link in a chain of members and calls. */
function link(expression: jsep.Expression, variables: Variables): unknown {
  const node = expression as jsep.CoreExpression;
  if (node.type !== "MemberExpression" && node.type !== "CallExpression") return evaluate(node, variables);
  const before = link(node.type === "CallExpression" ? node.callee : node.object, variables);
  if (before === CUT_SHORT || (node.optional && (before ?? null) === null)) return CUT_SHORT;
  if (node.type === "CallExpression")
    return (before as (...given: unknown[]) => unknown)(...node.arguments.map((given) => evaluate(given, variables)));
  return member(String(node.computed ? evaluate(node.property, variables) : node.property.name), before);
}

function member(key: string, value: unknown): unknown {
  const object = value as Variables;
  if (LEADS_TO_PROTOTYPES.test(key) && !Object.hasOwn(object, key)) throw new TypeError(`${key} is no data`);
  const found = object[key];
  return typeof found === "function" ? found.bind(object) : found;
}

function operator<T>(table: Record<string, T>, sign: string): T {
  const found = table[sign];
  if (!found) throw new SyntaxError(`${sign} is no operator of a filter`);
  return found;
}
