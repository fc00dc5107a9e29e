import { IDENTITY, literal, type Node } from "./ast";
import type { Cursor } from "./cursor";
import { parseKeywordTerm } from "./keyword-terms";
import { parseObject } from "./objects";
import { parseQuery, parseQueryBefore } from "./queries";
import { parseString } from "./strings";
import { numberFrom } from "./tokens";

export function parseTerm(cursor: Cursor): Node {
  let term = cursor.nested(parsePrimary);
  let endsInSuffix = false;
  for (;;) {
    if (cursor.accept("?")) {
      term = optional(term, endsInSuffix);
      endsInSuffix = false;
    } else if (cursor.token.kind === "field" || cursor.sees("[") || acceptDot(cursor)) {
      term = parseSuffix(cursor, term);
      endsInSuffix = true;
    } else return term;
  }
}

/** In gojq `?` covers only the last suffix: `.a[.b]?` is `.a | try .[.b]`, where `.b` has the output of `.a` as input. */
function optional(term: Node, endsInSuffix: boolean): Node {
  if (!endsInSuffix || !("target" in term)) return { kind: "try", body: term, handler: undefined };
  return { kind: "pipe", left: term.target, right: optional({ ...term, target: IDENTITY }, false) };
}

/** The dot of `.a."b"` or `.a.[0]`. */
function acceptDot(cursor: Cursor): boolean {
  if (!cursor.accept(".")) return false;
  if (cursor.token.kind === "field") throw cursor.unexpected();
  return true;
}

function parseSuffix(cursor: Cursor, target: Node): Node {
  const { kind } = cursor.token;
  if (kind === "quote") return { kind: "index", target, key: parseString(cursor) };
  if (kind === "field") return { kind: "index", target, key: literal(cursor.next().text.slice(1)) };
  cursor.expect("[");
  return cursor.nested(() => parseBrackets(cursor, target));
}

function parseBrackets(cursor: Cursor, target: Node): Node {
  if (cursor.accept("]")) return { kind: "iterate", target };
  if (cursor.accept(":")) return { kind: "slice", target, start: literal(null), end: parseQueryBefore(cursor, "]") };
  const start = parseQuery(cursor);
  if (cursor.accept("]")) return { kind: "index", target, key: start };
  cursor.expect(":");
  return { kind: "slice", target, start, end: cursor.accept("]") ? literal(null) : parseQueryBefore(cursor, "]") };
}

function parsePrimary(cursor: Cursor): Node {
  const { kind, text, at } = cursor.token;
  if (kind === "field") return parseSuffix(cursor, IDENTITY);
  if (kind === "quote") return parseString(cursor);
  if (kind === "keyword") return parseKeywordTerm(cursor);
  if (kind === "number") return literal(Number(cursor.next().text));
  if (kind === "variable") return { kind, name: cursor.next().text, at };
  if (kind === "name") return parseCall(cursor);
  if (kind === "format") {
    const name = cursor.next().text.slice(1);
    return cursor.sees('"') ? parseString(cursor, name) : { kind, name };
  }
  if (text === "+" || text === "-") return parseSigned(cursor, text);
  if (text === "{") return parseObject(cursor);
  if (cursor.accept(".")) return cursor.sees('"') || cursor.sees("[") ? parseSuffix(cursor, IDENTITY) : IDENTITY;
  if (cursor.accept("..")) return { kind: "descend" };
  if (cursor.accept("(")) return parseQueryBefore(cursor, ")");
  cursor.expect("[");
  return { kind: "array", items: cursor.accept("]") ? undefined : parseQueryBefore(cursor, "]") };
}

function parseCall(cursor: Cursor): Node {
  const { text: name, at } = cursor.next();
  const args = cursor.accept("(") ? cursor.separated(";", parseQuery) : [];
  if (args.length > 0) cursor.expect(")");
  return { kind: "call", name, args, at };
}

function parseSigned(cursor: Cursor, operator: "+" | "-"): Node {
  cursor.next();
  const { kind, text } = cursor.token;
  const operand = parseTerm(cursor);
  return kind === "number" && operand.kind === "literal"
    ? literal(numberFrom(operator + text))
    : { kind: "sign", operator, operand };
}
