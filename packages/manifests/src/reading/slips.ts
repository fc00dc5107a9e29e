import { didYouMean } from "../errors/suggest";
import type { JsonObject } from "../json/types";
import { visitJsonKeys } from "./json-keys";
import type { Path } from "./locate";
import { excerpt } from "./malformed";
import type { Stream } from "./stream";

/** What Kubernetes' reader takes, but nobody means. It is worded on demand, since finding its line is slow. */
export type Slip = () => string;

const LIST_FIELDS = ["apiVersion", "kind", "metadata", "items"];
const OBJECT_STARTS = ["apiVersion", "kind"];

/** Adds a slip for each key that hides an earlier one. The stream must have been read with `logsKeys`. */
export function findRepeatedKeys(stream: Stream, slips: Slip[]): void {
  const repeats = [...stream.repeatedKeys];
  for (let document = 0; document < stream.jsonCount; document++) {
    visitJsonKeys(stream.textOf(document), ({ offset, isRepeated, path }) => {
      if (isRepeated)
        repeats.push({ document, offset: (stream.starts[document] ?? 0) + offset, key: `${path.at(-1)}` });
      return false;
    });
  }
  // Two objects that run together repeat most of their keys, which is one slip.
  const runTogether = new Set(repeats.filter(({ key }) => key === "kind").map(({ document }) => document));
  const told = new Set<number>();
  for (const { document, offset, key } of repeats) {
    if (told.has(document)) continue;
    const startsObject = runTogether.has(document) && OBJECT_STARTS.includes(key);
    if (startsObject) told.add(document);
    const cure = startsObject
      ? 'If a second object starts here, put a line with "---" before it, or in a list a "-".'
      : "Join the two, or remove one.";
    slips.push(
      () => `${stream.describe(document, offset)}: the key ${excerpt(key)} is repeated, and hides the first. ${cure}`,
    );
  }
}

export function findUnknownListFields(list: JsonObject, where: (path: Path) => string, slips: Slip[]): void {
  for (const key of Object.keys(list)) {
    if (LIST_FIELDS.includes(key)) continue;
    const cure = didYouMean(key, LIST_FIELDS) || ' Put its objects under "items".';
    slips.push(() => `${where([key])}: a ${list.kind} has no field ${excerpt(key)}.${cure}`);
  }
}

/** For an input with no document. A blank string is how a test says "nothing", whereas bytes come from a file. */
export function findEmptyFile(input: string | Uint8Array, source: string | undefined, slips: Slip[]): void {
  if (typeof input === "string" && !/[^\s-]/.test(input)) return;
  slips.push(
    () =>
      `${source ?? "the state"}: it is empty or has only comments, so it seeds no object. ` +
      'Put the objects in it, or leave it out. To say that there are none, write "{apiVersion: v1, kind: List, items: []}".',
  );
}
