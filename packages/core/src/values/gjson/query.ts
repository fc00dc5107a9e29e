import { compareBytes } from "@hookrig/manifests/internal";
import { parseGoFloat, truthOf } from "./convert";
import { tryParse } from "./json-text";
import { bare, type PathNode } from "./node";
import { groupEnd, signsOf } from "./syntax";
import { fitsWildcard } from "./wildcard";
import type { Work } from "./work";

/** `#(path operator operand)`, which takes all matches if `#` follows. */
export interface Query {
  path: string;
  operator: string;
  operand: string;
  takesAll: boolean;
  /** Its length in the path. */
  length: number;
}

const OPERATOR = /^(?:[!<>=]=|!%|[<>=%]|!$)/;

export function startsQuery(path: string): boolean {
  return path.startsWith("#(") || path.startsWith("#[");
}

export function readQuery(path: string): Query {
  const end = groupEnd(path, 1, "([", ")]");
  // To gjson, a query that is never closed has no condition.
  if (end === undefined) return { path: "", operator: "", operand: "", takesAll: false, length: path.length };
  const body = path.slice(2, end - 1);
  const split = operatorOffset(body);
  const comparison = body.slice(split).trim();
  const operator = OPERATOR.exec(comparison)?.[0] ?? "";
  return {
    path: body.slice(0, split).trim(),
    operator: operator === "==" ? "=" : operator,
    operand: unquote(comparison.slice(operator.length).trim()),
    takesAll: path[end] === "#",
    length: end,
  };
}

function operatorOffset(body: string): number {
  let depth = 0;
  for (const at of signsOf(body, 0)) {
    const char = body.charAt(at);
    if (depth === 0 && "!=<>%".includes(char)) return at;
    depth += "([".includes(char) ? 1 : ")]".includes(char) ? -1 : 0;
  }
  return body.length;
}

/** A string ends early at an escape that JSON lacks. */
function unquote(operand: string): string {
  if (operand.length < 2 || !operand.startsWith('"') || !operand.endsWith('"')) return operand;
  let text = "";
  for (const [piece] of operand.slice(1, -1).matchAll(/\\u.{4}|\\.?|[^\\]+/gs)) {
    const meaning = piece.startsWith("\\") ? tryParse(`"${piece}"`) : piece;
    if (meaning === undefined) break;
    text += meaning;
  }
  return text;
}

export function satisfies(found: PathNode | undefined, { operator, operand }: Query, work: Work): boolean {
  if (!operand.startsWith("~")) return compare(found, operator, operand, work);
  return compare(classify(found, operand), operator, "true", work);
}

function classify(found: PathNode | undefined, kind: string): boolean | undefined {
  if (kind === "~*") return found !== undefined;
  if (kind === "~null") return (bare(found) ?? null) === null;
  return kind === "~true" || kind === "~false" ? truthOf(found) === (kind === "~true") : undefined;
}

function compare(found: PathNode | undefined, operator: string, operand: string, work: Work): boolean {
  const value = bare(found);
  if (operator === "") return value !== undefined;
  if (typeof value === "number") return holds(operator, value, parseGoFloat(operand));
  if (typeof value === "string") {
    if (operator.endsWith("%")) return fitsWildcard(value, operand, work) === (operator === "%");
    return holds(operator, compareBytes(value, operand), 0);
  }
  if (typeof value !== "boolean") return false;
  if (operator === (value ? ">=" : "<=")) return true;
  if (operator === (value ? ">" : "<")) return operand === String(!value);
  return operator === (operand === String(value) ? "=" : "!=");
}

function holds(operator: string, left: number, right: number): boolean {
  if (operator === "!=") return left !== right;
  if (left === right) return operator.endsWith("=");
  return (left < right && operator.startsWith("<")) || (left > right && operator.startsWith(">"));
}
