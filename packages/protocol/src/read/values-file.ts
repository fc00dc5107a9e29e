import type { RawValuesPatch } from "@hookrig/core/internal";
import { refuse } from "@hookrig/core/internal";
import { fromPointer, isObject, jsonValues } from "@hookrig/manifests/internal";
import { brief, goAny, goString, goStruct, type Warn } from "./go-decoders";

const step = goStruct({ op: goString, path: goString, value: goAny, from: goAny });

/** A values or config values patch: a stream of JSON Patch operations, or of arrays of them. */
export function readValuesFile(text: string, warn: Warn): RawValuesPatch[] {
  const given = [...jsonValues(text, "the hook's values patch")].flatMap((value) => {
    if (typeof value === "object" && value !== null) return value;
    warn(`the operator skips ${brief(value)}, which is no JSON Patch operation.`);
    return [];
  });
  return given.map((item, index) => {
    const place = `operation ${index + 1}`;
    if (!isObject(item)) refuse(place, `must be an object such as {"op", "path", "value"}, not ${brief(item)}.`);
    const { op = "", path = "", value = null } = step(item, place, warn);
    // The rig judges the path, but one past the depth limit must not reach it.
    if (path.startsWith("/")) fromPointer(path);
    return op === "remove" ? { op, path } : { op, path, value };
  });
}
