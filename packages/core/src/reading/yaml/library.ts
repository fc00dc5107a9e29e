import type { Document, Node, Scalar as ScalarNode } from "yaml";
import { MAX_DEPTH } from "../../json/limits";
import type { Json, JsonObject } from "../../json/types";
import type { Budget } from "../budget";
import { MAX_LIBRARY_DOCUMENT_SIZE, TOO_DEEP } from "../limits";
import { Malformed } from "../malformed";
import { loadYaml } from "../yaml.lazy.cjs";
import { Cursor } from "./cursor";
import { addEntry, COLLECTION_AS_KEY } from "./entries";
import { readQuoted } from "./quoted";
import { type Key, MERGE, resolvePlain, type Scalar, toKey, toValue } from "./scalars";
import { resolveTagged } from "./tags";

/** Reads one document with the `yaml` library for its syntax, and with Kubernetes' rules for what that means. */
export function readWithLibrary(text: string, start: number, end: number, budget: Budget): Json {
  if (end - start > MAX_LIBRARY_DOCUMENT_SIZE) {
    throw new Malformed(
      start,
      "a document with a long-form tag, or with an anchor, alias or tag on a key, is over the limit of " +
        `${MAX_LIBRARY_DOCUMENT_SIZE / 2 ** 20} MiB for such documents. Remove those, or split it.`,
    );
  }
  const { contents } = parse(text.slice(start, end), start);
  const cursor = new Cursor(text.slice(start, end), budget);
  cursor.end = end - start;
  try {
    return toData(contents, cursor, 0);
  } catch (error) {
    throw error instanceof Malformed ? new Malformed(start + error.offset, error.problem) : error;
  }
}

function parse(text: string, start: number): Document.Parsed {
  const options = { schema: "failsafe", uniqueKeys: false, resolveKnownTags: false, prettyErrors: false };
  let document: Document.Parsed;
  try {
    document = loadYaml().parseDocument(text, options);
  } catch (error) {
    throw (error as Error).name === "RangeError" ? new Malformed(start, TOO_DEEP) : error;
  }
  const [error] = document.errors;
  if (!error) return document;
  throw new Malformed(start + error.pos[0], error.code === "RESOURCE_EXHAUSTION" ? TOO_DEEP : `${error.message}.`);
}

function toData(node: unknown, cursor: Cursor, depth: number): Json {
  const { isAlias, isMap, isNode, isScalar } = loadYaml();
  if (!isNode(node)) return null;
  const offset = offsetOf(node);
  cursor.budget.spend(offset);
  if (isAlias(node)) return cursor.anchors.resolve(node.source, depth, offset);
  const anchor = node.anchor === undefined ? {} : cursor.anchors.define(node.anchor);
  if (isScalar(node)) anchor.value = toValue(resolve(node, cursor), offset);
  else if (depth >= MAX_DEPTH) throw new Malformed(offset, TOO_DEEP);
  else if (!isMap(node)) anchor.value = node.items.map((item) => toData(item, cursor, depth + 1));
  else {
    const mapping: JsonObject = {};
    for (const { key, value } of node.items) {
      addEntry(mapping, keyOf(key, cursor, offset), toData(value, cursor, depth + 1), cursor.anchors, offset);
    }
    anchor.value = mapping;
  }
  return anchor.value;
}

function keyOf(node: unknown, cursor: Cursor, mappingOffset: number): Key {
  const { isNode, isScalar } = loadYaml();
  const offset = isNode(node) ? offsetOf(node) : mappingOffset;
  if (isScalar(node)) {
    if (node.anchor !== undefined) toData(node, cursor, 0);
    const isMerge = node.tag === undefined ? node.type === "PLAIN" : ["!", "!!merge"].includes(shortTag(node.tag));
    return isMerge && node.source === "<<" ? MERGE : toKey(resolve(node, cursor), offset);
  }
  const key = toData(node, cursor, 0);
  if (typeof key === "object" && key !== null) throw new Malformed(offset, COLLECTION_AS_KEY);
  return toKey(Number.isSafeInteger(key) ? BigInt(Number(key)) : key, offset);
}

function resolve(node: ScalarNode, cursor: Cursor): Scalar {
  cursor.at = offsetOf(node);
  // Kubernetes has other escapes than YAML 1.2.
  const text = node.type === "QUOTE_DOUBLE" ? readQuoted(cursor) : (node.source ?? "");
  if (node.tag !== undefined) return resolveTagged(shortTag(node.tag), text, offsetOf(node));
  return node.type === "PLAIN" ? resolvePlain(text) : text;
}

function shortTag(tag: string): string {
  return tag.replace(/^tag:yaml\.org,2002:/, "!!");
}

function offsetOf(node: Node): number {
  return node.range?.[0] ?? 0;
}
