import { toInt, toText, truthOf } from "./convert";
import { parseSpelled, rawText, stringEnd } from "./json-text";
import { childrenOf, type Entry, entriesOf, itemsOf, Ordered, type PathNode } from "./node";
import { prettyText } from "./pretty";
import { groupEnd } from "./syntax";
import type { Work } from "./work";

/** The length of a modifier's argument at the start of `text`: one JSON value, or else all up to a pipe. */
export function argumentLength(text: string): number {
  const skipGroup = (at: number) => (text[at] === '"' ? stringEnd(text, at) : (groupEnd(text, at) ?? text.length));
  if (/^["[{]/.test(text)) return skipGroup(0);
  let at = 0;
  while (at < text.length && text[at] !== "|") at = '"[{('.includes(text.charAt(at)) ? skipGroup(at) : at + 1;
  return at;
}

/** Every modifier but `@dig`, which runs paths itself. */
export function modify(name: string, node: PathNode | undefined, argument: string, work: Work): PathNode | undefined {
  if (name === "keys") return entriesOf(node)?.map(([key]) => key) ?? valuesOf(node).map(() => null);
  if (name === "values") return itemsOf(node) ? node : valuesOf(node);
  if (name === "tostr") return node === undefined ? "" : rawText(node);
  if (node === undefined) return undefined;
  const options = new Map(argument === "" ? [] : entriesOf(parseSpelled(argument, work)));
  const items = itemsOf(node);
  switch (name) {
    case "reverse":
      return items?.toReversed() ?? withEntries(node, (entries) => new Ordered(entries.toReversed())) ?? node;
    case "flatten":
      return items ? flatten(items, truthOf(options.get("deep")) === true) : node;
    case "join":
      return items ? join(items, truthOf(options.get("preserve")) === true) : node;
    case "group":
      return withEntries(node, group);
    case "fromstr":
      return parseSpelled(toText(node), work);
    case "ugly":
      return parseSpelled(rawText(node, true), work);
    case "pretty":
      return parseSpelled(pretty(node, options, work), work);
    default:
      return node;
  }
}

function valuesOf(node: PathNode | undefined): PathNode[] {
  return childrenOf(node) ?? (node === undefined ? [] : [node]);
}

function withEntries(node: PathNode, build: (entries: Entry[]) => PathNode): PathNode | undefined {
  const entries = entriesOf(node);
  return entries && build(entries);
}

function flatten(items: PathNode[], isDeep: boolean, flat: PathNode[] = []): PathNode[] {
  for (const item of items) {
    const inner = itemsOf(item);
    if (inner && isDeep) flatten(inner, true, flat);
    else for (const member of inner ?? [item]) flat.push(member);
  }
  return flat;
}

function join(items: PathNode[], keepsRepeats: boolean): Ordered {
  const entries = items.flatMap((item) => entriesOf(item) ?? []);
  return new Ordered(keepsRepeats ? entries : [...new Map(entries)]);
}

function group(columns: Entry[]): Ordered[] {
  const rows: Ordered[] = [];
  for (const [key, column] of columns) {
    for (const [index, item] of (itemsOf(column) ?? []).entries()) {
      rows[index] ??= new Ordered([]);
      rows[index].entries.push([key, item]);
    }
  }
  return rows;
}

function pretty(node: PathNode, options: Map<string, PathNode>, work: Work): string {
  const whitespace = (name: string, usual: string) =>
    options.has(name) ? toText(options.get(name)).replace(/[^ \t\r\n]/g, "") : usual;
  const layout = {
    width: options.has("width") ? toInt(options.get("width")) : 80,
    prefix: whitespace("prefix", ""),
    indent: whitespace("indent", "  "),
    sortKeys: truthOf(options.get("sortKeys")) === true,
  };
  return prettyText(node, layout, work);
}
