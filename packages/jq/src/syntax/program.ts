import type { Dialect } from "../dialect";
import type { Node } from "./ast";
import { BadFilter } from "./bad-filter";
import { Cursor } from "./cursor";
import { parseObject } from "./objects";
import { parseQuery } from "./queries";
import { parseString } from "./strings";

export function parseProgram(source: string, dialect: Dialect): Node {
  const cursor = new Cursor(source, dialect);
  if (cursor.accept("module")) skipMetadata(cursor);
  if (cursor.sees("import") || cursor.sees("include")) {
    const { at } = cursor.next();
    const path = parseString(cursor);
    const name = path.kind === "literal" ? JSON.stringify(path.value) : "its name must be a constant";
    throw new BadFilter(`cannot load module: ${name}`, at);
  }
  if (cursor.token.kind === "end") throw new BadFilter('missing query (try ".")');
  const program = parseQuery(cursor);
  if (!cursor.sees("")) throw cursor.unexpected();
  return program;
}

/** A module's metadata means nothing to its own run. */
function skipMetadata(cursor: Cursor): void {
  const { at } = cursor.token;
  if (!isConstant(parseObject(cursor))) throw new BadFilter("module metadata must be constant", at);
  cursor.expect(";");
}

function isConstant(node: Node | undefined): boolean {
  switch (node?.kind) {
    case "object":
      return node.entries.every(({ key, value }) => isConstant(key) && isConstant(value));
    case "array":
      return (
        node.items === undefined || (node.items.kind === "comma" ? node.items.items : [node.items]).every(isConstant)
      );
    default:
      return node?.kind === "literal";
  }
}
