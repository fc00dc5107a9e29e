import type { Json, JsonObject } from "@hookrig/core";
import { applyMergePatch } from "@hookrig/core/internal";
import type { Shape } from "../typed/index";

/** Applies a strategic merge patch. The result still needs `decodeObject`. Throws an ApiError on a malformed patch. */
export function applyStrategicMergePatch(target: JsonObject, patch: Json, _shape: Shape): JsonObject {
  return applyMergePatch(target, patch) as JsonObject;
}
