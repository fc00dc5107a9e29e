import type { JsonObject } from "@hookrig/core";
import { applyMergePatch } from "@hookrig/core/internal";
import type { Shape } from "../typed/index";

/** Who writes, and through what. */
export interface Writer {
  shape: Shape;
  /** Those of the request: for `/scale`, autoscaling/v1 and Scale. */
  apiVersion: string;
  kind: string;
  /** The `fieldManager` parameter, or else the User-Agent up to its first slash. */
  manager: string;
  subresource?: string | undefined;
  /** Dotted paths that this endpoint does not write, so nobody comes to own them: ["status"], or ["spec"] for `/status`. */
  resetFields?: readonly string[] | undefined;
  /** The time, as RFC 3339 in whole seconds. Called only if an entry changes. */
  now(): string;
}

/**
 * `written` with the managedFields that a create (no `live`), update or patch leaves. Call it after decoding and
 * defaults, and before the kind's own preparation and the uid. A stored object with no managedFields stays untracked.
 */
export function trackUpdate(_live: JsonObject | undefined, written: JsonObject, _writer: Writer): JsonObject {
  return written;
}

/**
 * Server-side apply: the merged object, with its managedFields. It then needs `decodeObject` (source "apply") and
 * defaults, but not `trackUpdate`. Throws an ApiError on a conflict, or on a configuration that does not fit the type.
 */
export function applyConfiguration(
  live: JsonObject | undefined,
  configuration: JsonObject,
  _writer: Writer,
  _force: boolean,
): JsonObject {
  return applyMergePatch(live, configuration) as JsonObject;
}

/**
 * The last step before comparing with the stored object: if only the times of managedFields entries differ from
 * `live`, gives `live` itself, so that the write changes nothing. Otherwise gives `written`.
 */
export function ignoreManagerTimes(_live: JsonObject, written: JsonObject): JsonObject {
  return written;
}

/**
 * For a write to `/scale`: `scale`, the Scale made from `parent`, with the managers of the parent's replicas as its
 * managedFields. Use it as `live`. `replicasPath` is dotted, such as "spec.replicas".
 */
export function withScaleManagers(scale: JsonObject, _parent: JsonObject, _replicasPath: string): JsonObject {
  return scale;
}

/** The way back: `parent` with the managedFields that follow from those of the written `scale`. */
export function withManagersOfScale(parent: JsonObject, _scale: JsonObject, _replicasPath: string): JsonObject {
  return parent;
}
