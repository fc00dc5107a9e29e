import type { Node, Scalar } from "yaml";
import type { Json, JsonObject } from "../../json/types";
import { loadYaml } from "../../libraries.lazy.cjs";
import type { Budget } from "../budget";
import { MAX_LIBRARY_SIZE } from "../limits";
import { Malformed } from "../malformed";
import { Cursor } from "./cursor";
import { addEntry, COLLECTION_AS_KEY } from "./entries";
import { KeyLog } from "./key-log";
import { scalarKey, scalarValue } from "./properties";
import { readQuoted } from "./quoted";
import { type Key, toKey } from "./scalars";
import { syntaxTrees } from "./syntax-tree";

export function refuseTooLongForLibrary(start: number, end: number, budget: Budget): void {
  budget.forLibrary -= end - start;
  if (budget.forLibrary >= 0) return;
  throw beyondLibrary(start, `be over the limit of ${MAX_LIBRARY_SIZE / 2 ** 10} KiB, alone or with others like it`);
}

/** Reads one document with the `yaml` library for its syntax, and with Kubernetes' rules for what that means. What it notices goes to `notes`. */
export function readWithLibrary(text: string, start: number, end: number, budget: Budget, notes?: Cursor): Json {
  const source = text.slice(start, end);
  // They end a line for Kubernetes, but not in YAML 1.2.
  if (/[\u2028\u2029]/.test(source)) throw beyondLibrary(start, "hold U+2028 or U+2029");
  const cursor = new Cursor(source, budget);
  cursor.end = end - start;
  cursor.keys = notes?.keys && new KeyLog();
  try {
    const data = toData(parse(source), cursor, 0);
    for (const [offset, key] of cursor.keys?.repeats ?? []) notes?.keys?.repeats.set(start + offset, key);
    for (const [offset, integer] of cursor.largeIntegers ?? []) notes?.noteInteger(start + offset, integer);
    return data;
  } catch (error) {
    throw error instanceof Malformed ? new Malformed(start + error.offset, error.problem) : error;
  }
}

function parse(text: string): unknown {
  const [document, second] = syntaxTrees(text);
  const [error] = document?.errors ?? [];
  if (error) throw new Malformed(error.pos[0], `${error.message}.`);
  if (second) throw new Malformed(second.range[0], 'a second document starts here. Put "---" before it.');
  return document?.contents;
}

function beyondLibrary(start: number, excess: string): Malformed {
  const subject =
    "a document with rare YAML (a long-form tag, an alias as a key, or two lines of anchors and tags in a row)";
  return new Malformed(start, `${subject} cannot ${excess}. Write it without that.`);
}

function toData(node: unknown, cursor: Cursor, depth: number): Json {
  const { isAlias, isMap, isNode, isScalar } = loadYaml();
  if (!isNode(node)) return null;
  const offset = offsetOf(node);
  cursor.budget.spend(offset);
  if (isAlias(node)) return cursor.anchors.resolve(node.source, depth, offset);
  const anchor = node.anchor === undefined ? {} : cursor.anchors.define(node.anchor);
  if (isScalar(node))
    anchor.value = scalarValue(cursor, textOf(node, cursor), node.type === "PLAIN", tagOf(node), offset);
  else if (!isMap(node)) anchor.value = node.items.map((item) => toData(item, cursor, depth + 1));
  else {
    const mapping: JsonObject = {};
    for (const { key, value } of node.items) {
      const at = isNode(key) ? offsetOf(key) : offset;
      addEntry(mapping, keyOf(key, cursor, at), toData(value, cursor, depth + 1), cursor, at);
    }
    anchor.value = mapping;
  }
  return anchor.value;
}

function keyOf(node: unknown, cursor: Cursor, offset: number): Key {
  const { isScalar } = loadYaml();
  if (isScalar(node)) {
    const anchor = node.anchor === undefined ? undefined : cursor.anchors.define(node.anchor);
    return scalarKey(textOf(node, cursor), node.type === "PLAIN", { anchor, tag: tagOf(node) }, offset);
  }
  const key = toData(node, cursor, 0);
  if (typeof key === "object" && key !== null) throw new Malformed(offset, COLLECTION_AS_KEY);
  return toKey(Number.isSafeInteger(key) ? BigInt(Number(key)) : key, offset);
}

function textOf(node: Scalar, cursor: Cursor): string {
  if (node.type !== "QUOTE_DOUBLE") return node.source ?? "";
  // Kubernetes has other escapes than YAML 1.2.
  cursor.at = offsetOf(node);
  return readQuoted(cursor);
}

function tagOf(node: Scalar): string | undefined {
  return node.tag?.replace(/^tag:yaml\.org,2002:/, "!!");
}

function offsetOf(node: Node): number {
  return node.range?.[0] ?? 0;
}
