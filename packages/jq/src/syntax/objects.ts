import { type Entry, literal, type Node } from "./ast";
import type { Cursor } from "./cursor";
import { parseExpression } from "./operators";
import { parseQueryBefore } from "./queries";
import { parseString } from "./strings";

export function parseObject(cursor: Cursor): Node {
  cursor.expect("{");
  const entries: Entry[] = [];
  while (!cursor.accept("}")) {
    entries.push(parseEntry(cursor));
    if (!cursor.sees("}")) cursor.expect(",");
  }
  return { kind: "object", entries };
}

/** A key that is not a variable, in an object or in a pattern. */
export function parseKey(cursor: Cursor): Node {
  if (cursor.sees('"')) return parseString(cursor);
  if (!cursor.accept("(")) return literal(cursor.expectName("name", "keyword"));
  const key = parseQueryBefore(cursor, ")");
  if (!cursor.sees(":")) throw cursor.unexpected();
  return key;
}

function parseEntry(cursor: Cursor): Entry {
  const { kind, at } = cursor.token;
  if (kind !== "variable") {
    const key = parseKey(cursor);
    return { key, value: cursor.accept(":") ? parseValue(cursor) : undefined };
  }
  const name = cursor.expectName(kind);
  const variable: Node = { kind, name, at };
  return cursor.accept(":")
    ? { key: variable, value: parseValue(cursor) }
    : { key: literal(name.slice(1)), value: variable };
}

function parseValue(cursor: Cursor): Node {
  const left = parseExpression(cursor);
  return cursor.accept("|") ? { kind: "pipe", left, right: cursor.nested(parseValue) } : left;
}
