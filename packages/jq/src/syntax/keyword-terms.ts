import { IDENTITY, literal, type Node } from "./ast";
import type { Cursor } from "./cursor";
import { parseExpression } from "./operators";
import { parsePattern } from "./patterns";
import { parseQuery, parseQueryBefore } from "./queries";
import { parseTerm } from "./terms";

export function parseKeywordTerm(cursor: Cursor): Node {
  if (cursor.accept("null")) return literal(null);
  if (cursor.accept("true")) return literal(true);
  if (cursor.accept("false")) return literal(false);
  if (cursor.accept("if")) return parseIf(cursor);
  if (cursor.accept("try")) {
    const body = parseTerm(cursor);
    return { kind: "try", body, handler: cursor.accept("catch") ? parseTerm(cursor) : undefined };
  }
  if (cursor.accept("reduce")) {
    const fold = parseFold(cursor);
    cursor.expect(")");
    return { kind: "reduce", ...fold };
  }
  if (cursor.accept("foreach")) {
    const fold = parseFold(cursor);
    const extract = cursor.accept(";") ? parseQuery(cursor) : IDENTITY;
    cursor.expect(")");
    return { kind: "foreach", ...fold, extract };
  }
  cursor.expect("break");
  const { at } = cursor.token;
  return { kind: "break", name: cursor.expectName("variable"), at };
}

function parseIf(cursor: Cursor): Node {
  const condition = parseQueryBefore(cursor, "then");
  const whenTrue = parseQuery(cursor);
  if (cursor.accept("elif")) return { kind: "if", condition, whenTrue, whenFalse: cursor.nested(parseIf) };
  const whenFalse = cursor.accept("else") ? parseQuery(cursor) : IDENTITY;
  cursor.expect("end");
  return { kind: "if", condition, whenTrue, whenFalse };
}

function parseFold(cursor: Cursor) {
  const source = parseExpression(cursor);
  cursor.expect("as");
  const pattern = parsePattern(cursor);
  cursor.expect("(");
  const start = parseQueryBefore(cursor, ";");
  return { source, pattern, start, update: parseQuery(cursor) };
}
