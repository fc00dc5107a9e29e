import type { Json } from "@hookrig/core";
import { clone, InputError, parseDocument, toJson } from "@hookrig/manifests/internal";
import { readJson } from "../json/read-json";

// Registered, so that a snapshot made by another copy of this package is still one.
const CONTENT = Symbol.for("hookrig.Snapshot");

/** One item of a binding. Read it through `snapshots.get`. */
export interface Snapshot {
  /** Its JSON text. */
  toString(): string;
  /** A copy of its value. */
  toJSON(): Json;
}

class JsonSnapshot implements Snapshot {
  // An own property, so that test runners tell two snapshots apart.
  declare readonly [CONTENT]: Json;

  constructor(content: Json) {
    this[CONTENT] = content;
  }

  toString(): string {
    return JSON.stringify(this[CONTENT]);
  }

  toJSON(): Json {
    return clone(this[CONTENT]);
  }
}

/** The value inside a snapshot, not copied; undefined for any other object. */
export function contentOf(item: object): Json | undefined {
  return (item as { [CONTENT]?: Json })[CONTENT];
}

export function snapshotJSON(json: string | Uint8Array): Snapshot {
  const content = readJson(json, "snapshotJSON", "For YAML, use snapshotYAML.");
  if (content !== undefined) return new JsonSnapshot(content);
  throw new InputError('snapshotJSON, line 1: the text is blank. For a filter that gave nothing, write "null".');
}

/** One YAML document. A blank one is `null`. */
export function snapshotYAML(yaml: string | Uint8Array): Snapshot {
  return new JsonSnapshot(parseDocument(yaml, { source: "snapshotYAML" }) ?? null);
}

/** Any value that JSON can hold, copied at the call. */
export function snapshotFromObject(value: unknown): Snapshot {
  return new JsonSnapshot(toJson(value, "snapshotFromObject"));
}

/** A snapshot for each item. */
export function snapshotFromObjects(items: readonly unknown[]): Snapshot[] {
  if (!Array.isArray(items)) {
    throw new InputError("snapshotFromObjects: give an array. For one item, use snapshotFromObject.");
  }
  return Array.from(items, (item, index) => new JsonSnapshot(toJson(item, `snapshotFromObjects, item ${index}`)));
}
