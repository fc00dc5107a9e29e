import { literal, type Node, type Pattern } from "./ast";
import type { Cursor } from "./cursor";
import { parseKey } from "./objects";

export function parsePattern(cursor: Cursor): Pattern {
  if (cursor.accept("[")) {
    const items = cursor.separated(",", () => cursor.nested(parsePattern));
    cursor.expect("]");
    return { kind: "array", items };
  }
  if (cursor.accept("{")) {
    const entries = cursor.separated(",", () => cursor.nested(parseEntry));
    cursor.expect("}");
    return { kind: "object", entries };
  }
  return { kind: "variable", name: cursor.expectName("variable") };
}

function parseEntry(cursor: Cursor): { key: Node; patterns: Pattern[] } {
  if (cursor.token.kind !== "variable") {
    const key = parseKey(cursor);
    cursor.expect(":");
    return { key, patterns: [parsePattern(cursor)] };
  }
  const name = cursor.expectName("variable");
  const patterns: Pattern[] = [{ kind: "variable", name }];
  if (cursor.accept(":")) patterns.push(parsePattern(cursor));
  return { key: literal(name.slice(1)), patterns };
}
