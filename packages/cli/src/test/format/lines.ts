import { InputError, loadYaml } from "@hookrig/core/internal";
import type { Place } from "./types";

/**
 * Gives the line of a place in a text, or of the nearest place above it.
 * It also refuses a repeated key, which Kubernetes' reader would let hide the first, with all that it expects.
 */
export function lineFinder(text: string, source: string): (place: Place) => number {
  const { LineCounter, isAlias, isCollection, isMap, isNode, isScalar, isSeq, parseAllDocuments } = loadYaml();
  const lineCounter = new LineCounter();
  const documents = parseAllDocuments(text, { lineCounter, schema: "failsafe", merge: true, prettyErrors: false });
  const lineAt = (offset: number) => Math.max(lineCounter.linePos(offset).line, 1);
  const document = documents.find(({ contents }) => isCollection(contents));
  const repeated = document?.errors.find(({ code }) => code === "DUPLICATE_KEY");
  if (repeated) {
    throw new InputError(
      `${source}:${lineAt(repeated.pos[0])}: this key is repeated, and would hide the first. Join the two.`,
    );
  }

  return (place) => {
    let node: unknown = document?.contents;
    let offset = document?.contents?.range[0] ?? 0;
    for (const step of place) {
      if (isAlias(node) && document) node = node.resolve(document);
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
      const start = pair?.key ?? (isSeq(node) ? node.items[Number(step)] : undefined);
      if (!isNode(start)) break;
      offset = start.range?.[0] ?? offset;
      node = pair ? pair.value : start;
    }
    return lineAt(offset);
  };
}
