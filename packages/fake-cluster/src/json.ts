import type { JsonObject, KubeObject } from "@hookrig/manifests";

// One object has two types here: a KubeObject where its metadata is read, and JSON where it is walked.

export const asJson = (object: KubeObject) => object as unknown as JsonObject;

export const asObject = (json: JsonObject) => json as unknown as KubeObject;

/** A copy with other metadata; a field that is given as undefined is removed. */
export function withMetadata(object: KubeObject, changes: Record<string, unknown>): KubeObject {
  const metadata: Record<string, unknown> = { ...object.metadata };
  for (const key in changes) {
    if (changes[key] !== undefined) metadata[key] = changes[key];
    else if (key in metadata) delete metadata[key];
  }
  return { ...object, metadata: metadata as unknown as KubeObject["metadata"] };
}

/** A copy with another value for one top-level field, or without it. */
export function withField(object: KubeObject, key: "spec" | "status", value: unknown): KubeObject {
  if (object[key] === value) return object;
  const copy = { ...object, [key]: value };
  if (value === undefined) delete copy[key];
  return copy;
}

/** Objects leave an empty list out. */
export function unlessEmpty<T>(list: T[] | undefined): T[] | undefined {
  return list?.length ? list : undefined;
}
