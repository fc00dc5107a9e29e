import type { Json } from "@hookrig/manifests";
import { compareBytes, getOwn } from "@hookrig/manifests/internal";

/**
 * What a path works on. gjson works on JSON text, so order and spelling can be seen: a plain object stands for its
 * text as Go writes it, with sorted keys, and the two classes hold what a plain value cannot.
 */
export type PathNode = Json | PathNode[] | Ordered | Spelled;
export type Entry = [key: string, value: PathNode];

/** An object that a path built. Its keys keep their order, and may repeat. */
export class Ordered {
  constructor(readonly entries: Entry[]) {}
}

/** A value that has its own text, as a literal or `@pretty` gives. */
export class Spelled {
  constructor(
    readonly text: string,
    readonly node: Exclude<PathNode, Spelled>,
  ) {}
}

export function bare(node: PathNode | undefined): Exclude<PathNode, Spelled> | undefined {
  return node instanceof Spelled ? node.node : node;
}

export function itemsOf(node: PathNode | undefined): PathNode[] | undefined {
  const value = bare(node);
  return Array.isArray(value) ? value : undefined;
}

export function isMapping(node: PathNode | undefined): boolean {
  const value = bare(node);
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function entriesOf(node: PathNode | undefined): Entry[] | undefined {
  const value = bare(node);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return undefined;
  return value instanceof Ordered ? value.entries : Object.entries(value).sort(([a], [b]) => compareBytes(a, b));
}

/** The items of a list or the values of an object; undefined for a scalar. */
export function childrenOf(node: PathNode | undefined): PathNode[] | undefined {
  return itemsOf(node) ?? entriesOf(node)?.map(([, value]) => value);
}

/** The values under a key: at most one, except in an object that a path built. */
export function membersNamed(node: PathNode, key: string): PathNode[] {
  const value = bare(node);
  if (value instanceof Ordered) return value.entries.filter(([name]) => name === key).map(([, member]) => member);
  const member = getOwn(value as Record<string, Json>, key);
  return member === undefined ? [] : [member];
}
