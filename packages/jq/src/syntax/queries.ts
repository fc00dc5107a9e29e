import type { Definition, Node } from "./ast";
import { BadFilter } from "./bad-filter";
import type { Cursor } from "./cursor";
import { parseOperators } from "./operators";
import { parsePattern } from "./patterns";
import { parseTerm } from "./terms";

/** The loosest level of the grammar: pipes, commas, and the forms whose body reaches as far right as it can. */
export function parseQuery(cursor: Cursor): Node {
  const items = cursor.separated(",", parseItem);
  const left: Node = items.length === 1 && items[0] ? items[0] : { kind: "comma", items };
  return cursor.accept("|") ? { kind: "pipe", left, right: cursor.nested(parseQuery) } : left;
}

export function parseQueryBefore(cursor: Cursor, closing: string): Node {
  const query = parseQuery(cursor);
  cursor.expect(closing);
  return query;
}

function parseItem(cursor: Cursor): Node {
  if (cursor.sees("def")) return cursor.nested(parseDefinitions);
  if (cursor.accept("label")) {
    const name = cursor.expectName("variable");
    return { kind: "label", name, body: parseBody(cursor) };
  }
  const term = parseTerm(cursor);
  const source = parseOperators(cursor, term);
  if ((source !== term && !cursor.dialect.bindsExpressions) || !cursor.accept("as")) return source;
  const patterns = cursor.separated("?//", parsePattern);
  return { kind: "bind", source, patterns, body: parseBody(cursor) };
}

function parseBody(cursor: Cursor): Node {
  cursor.expect("|");
  return cursor.nested(parseQuery);
}

function parseDefinitions(cursor: Cursor): Node {
  const definitions: Definition[] = [];
  while (cursor.accept("def")) {
    const name = cursor.expectName("name");
    const parameters = cursor.accept("(") ? cursor.separated(";", () => cursor.expectName("name", "variable")) : [];
    if (parameters.length > 0) cursor.expect(")");
    cursor.expect(":");
    definitions.push({ name, parameters, body: parseQueryBefore(cursor, ";") });
  }
  if (cursor.token.kind === "end") throw new BadFilter('missing query (try ".")', cursor.token.at);
  return { kind: "define", definitions, body: parseQuery(cursor) };
}
