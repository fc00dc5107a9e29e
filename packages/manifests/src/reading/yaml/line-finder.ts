import type { Document } from "yaml";
import { InputError } from "../../errors/input-error";
import { loadYaml } from "../../libraries.lazy.cjs";
import { lineAt, Malformed } from "../malformed";
import { normalize } from "./normalize";
import { findRepeatedKey, syntaxTrees } from "./syntax-tree";

/**
 * Gives the line of a path of keys and indexes in a text of one document, or of the nearest place above it.
 * It also refuses a repeated key, which Kubernetes' reader would let hide the first.
 */
export function lineFinder(given: string, source: string): (path: readonly (string | number)[]) => number {
  const text = normalize(given);
  const { LineCounter, isAlias, isMap, isNode, isScalar, isSeq } = loadYaml();
  const document = documentOf(text, source);
  const lines = new LineCounter();
  for (const { index } of text.matchAll(/(?<![^\n])/g)) lines.addNewLine(index);

  return (path) => {
    let node: unknown = document?.contents;
    let offset = document?.contents?.range[0] ?? 0;
    for (const step of path) {
      if (isAlias(node) && document) node = node.resolve(document);
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
      const start = pair?.key ?? (isSeq(node) ? node.items[Number(step)] : undefined);
      if (!isNode(start)) break;
      offset = start.range?.[0] ?? offset;
      node = pair ? pair.value : start;
    }
    return lines.linePos(offset).line;
  };
}

function documentOf(text: string, source: string): Document.Parsed | undefined {
  try {
    const document = syntaxTrees(text).find(({ contents }) => loadYaml().isCollection(contents));
    const repeated = document && findRepeatedKey(document);
    if (repeated === undefined) return document;
    throw new Malformed(repeated, "this key is repeated, and would hide the first. Join the two.");
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    throw new InputError(`${source}:${lineAt(text, error.offset)}: ${error.problem}`);
  }
}
