import type { Arithmetic, Comparison, Node } from "./ast";
import type { Cursor } from "./cursor";
import { parseTerm } from "./terms";

/** From the loosest to the tightest. Operators that do not `chain` cannot follow one another: `a == b == c`. */
const LEVELS: { operators: string[]; chain?: "left" | "right" }[] = [
  { operators: ["//"], chain: "right" },
  { operators: ["=", "|=", "+=", "-=", "*=", "/=", "%=", "//="] },
  { operators: ["or"], chain: "left" },
  { operators: ["and"], chain: "left" },
  { operators: ["==", "!=", "<", "<=", ">", ">="] },
  { operators: ["+", "-"], chain: "left" },
  { operators: ["*", "/", "%"], chain: "left" },
];

export function parseExpression(cursor: Cursor): Node {
  return parseOperators(cursor, parseTerm(cursor));
}

/** Goes on from the term `first` over every operator of level `loosest` or tighter. */
export function parseOperators(cursor: Cursor, first: Node, loosest = 0): Node {
  let left = first;
  for (let level = levelAhead(cursor); level >= loosest; level = levelAhead(cursor)) {
    const operator = cursor.next().text;
    const chain = LEVELS[level]?.chain;
    const right = cursor.nested(() => parseOperators(cursor, parseTerm(cursor), chain === "right" ? level : level + 1));
    if (!chain && levelAhead(cursor) === level) throw cursor.unexpected();
    left = combine(operator, left, right);
  }
  return left;
}

function levelAhead(cursor: Cursor): number {
  return LEVELS.findIndex(({ operators }) => operators.includes(cursor.token.text));
}

function combine(operator: string, left: Node, right: Node): Node {
  if (operator === "and" || operator === "or") return { kind: operator, left, right };
  if (operator === "//") return { kind: "alternative", left, right };
  if (operator === "=") return { kind: "assign", left, right };
  if (operator === "|=") return { kind: "modify", left, right };
  if (/^[-+*/%]+=$/.test(operator)) {
    return { kind: "update", operator: operator.slice(0, -1) as Arithmetic | "//", left, right };
  }
  return { kind: "binary", operator: operator as Arithmetic | Comparison, left, right };
}
