import type { Json, JsonObject } from "@hookrig/core";
import { isObject } from "@hookrig/manifests/internal";

const isText = (value: Json | undefined) => typeof value === "string" && value !== "";

/** The operator's schema wants an op, a path and a value in the first step of a JSON Patch that is given as a list. */
export function isWholeStep(step: Json | undefined): step is JsonObject {
  return isObject(step) && isText(step.op) && isText(step.path) && "value" in step;
}
