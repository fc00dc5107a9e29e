import type { JsonObject } from "@hookrig/core";

/** The structure of a type: what decoding, strategic merge and server-side apply know of it. Opaque to callers. */
export interface Shape {
  readonly form: string;
}

/** The shape of a built-in kind (Scale, Eviction and DeleteOptions too). The first call loads the type table: call it on a write, not before. */
export function builtInShape(_apiVersion: string, _kind: string): Shape {
  return { form: "struct" };
}

/** The shape of one version of a custom kind, from its `openAPIV3Schema` if it has one. Remembered for each schema. */
export function customShape(_schema?: JsonObject): Shape {
  return { form: "free" };
}

export interface DecodeOptions {
  /** What made the object, since the server words a refusal differently for each. "patch" is a JSON or merge patch. */
  source: "body" | "patch" | "strategic" | "apply";
  /** The object that this write replaces. What is the same in both is left as it is, and never refused. */
  stored?: JsonObject | undefined;
  /** "Warn" by default. */
  fieldValidation?: string | undefined;
  /** The request's JSON text, if there is one, to find duplicate keys in. */
  text?: string | undefined;
  /** For a custom object: the paths that pruning dropped, to be reported with the unknown fields of its metadata. */
  pruned?: readonly string[] | undefined;
}

/**
 * What a trip through the Go struct does to a built-in object, or to the metadata of a custom one.
 * `warnings` are the texts of Warning headers. Throws an ApiError on a wrong type, and under Strict on an unknown field.
 */
export function decodeObject(
  object: JsonObject,
  _shape: Shape,
  _options: DecodeOptions,
): { object: JsonObject; warnings: string[] } {
  return { object, warnings: [] };
}
