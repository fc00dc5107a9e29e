import { compareBytes } from "@hookrig/manifests/internal";
import { quote, rawText } from "./json-text";
import { entriesOf, isMapping, itemsOf, type PathNode } from "./node";
import type { Work } from "./work";

interface Layout {
  /** A list without objects stays on one line if it ends within so many bytes. */
  width: number;
  prefix: string;
  indent: string;
  sortKeys: boolean;
}

/** The text that `@pretty` gives. */
export function prettyText(root: PathNode, { width, prefix, indent, sortKeys }: Layout, work: Work): string {
  const write = (node: PathNode, margin: string, column: number): string => {
    const items = itemsOf(node);
    const entries = entriesOf(node);
    const room = width - column;
    const line = items && room > 3 ? oneLine(items, room) : undefined;
    if (line !== undefined) return line;
    const inner = margin + indent;
    if (sortKeys) entries?.sort(([a], [b]) => compareBytes(a, b));
    const members =
      items?.map((item) => ["", item] as const) ?? entries?.map(([k, v]) => [`${quote(k)}: `, v] as const);
    if (!members) return rawText(node);
    const lines = members.map(([label, member], index) => {
      work.spendOnText(inner);
      // gjson counts the line end before a line towards its width, except between the items of a list.
      const lineEnd = items && index > 0 ? 0 : 1;
      return inner + label + write(member, inner, lineEnd + inner.length + Buffer.byteLength(label));
    });
    const [opening, closing] = items ? "[]" : "{}";
    return lines.length === 0 ? `${opening}${closing}` : `${opening}\n${lines.join(",\n")}\n${margin}${closing}`;
  };
  return `${prefix}${write(root, prefix, prefix.length)}\n`;
}

function oneLine(items: PathNode[], room: number): string | undefined {
  const texts: string[] = [];
  let used = 0;
  for (const item of items) {
    if (isMapping(item) || used > room) return undefined;
    const nested = itemsOf(item);
    const text = nested ? oneLine(nested, room - used - 2) : rawText(item);
    if (text === undefined) return undefined;
    used += Buffer.byteLength(text) + 2;
    texts.push(text);
  }
  return Math.max(used, 2) <= room ? `[${texts.join(", ")}]` : undefined;
}
