import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject, marshal, toJson } from "@hookrig/manifests/internal";
import { appliedFields } from "./applied-fields";
import { changedFields, removedFields } from "./changes";
import { misfits } from "./check-configuration";
import { type Fields, subtract, union } from "./field-set";
import type { Writer } from "./writer";

const LAST_APPLIED = "kubectl.kubernetes.io/last-applied-configuration";
const MAX_ANNOTATION_BYTES = 256 * 1024;

/** What client-side apply set and nobody has changed since. kubectl takes that over with no conflict. */
export function clientSideApplied(live: JsonObject, { apiVersion, shape }: Writer): Fields | undefined {
  const last = parseAnnotation(annotationsOf(live)[LAST_APPLIED]);
  if (!isObject(last) || last.apiVersion !== apiVersion || misfits(last, shape).length > 0) return undefined;
  return subtract(
    appliedFields(last, shape),
    union(changedFields(last, live, shape), removedFields(last, live, shape)),
  );
}

function parseAnnotation(text: Json | undefined): Json | undefined {
  try {
    // The copy refuses what is nested too deeply to walk.
    return typeof text === "string" ? toJson(JSON.parse(text), LAST_APPLIED) : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps kubectl's annotation true where there is one, so that a user can go back to client-side apply. */
export function withLastApplied(merged: JsonObject, configuration: JsonObject): JsonObject {
  if (!annotationsOf(merged)[LAST_APPLIED]) return merged;
  const { [LAST_APPLIED]: _old, ...others } = annotationsOf(merged);
  const { [LAST_APPLIED]: _sent, ...applied } = annotationsOf(configuration);
  const isAnnotated = isObject(configuration.metadata) && isObject(configuration.metadata.annotations);
  const text = `${marshal(isAnnotated ? withAnnotations(configuration, applied) : configuration)}\n`;
  const annotations = { ...others, [LAST_APPLIED]: text };
  const fits = Buffer.byteLength(Object.entries(annotations).flat().join("")) <= MAX_ANNOTATION_BYTES;
  return withAnnotations(merged, fits ? annotations : others);
}

function annotationsOf({ metadata }: JsonObject): JsonObject {
  return isObject(metadata) && isObject(metadata.annotations) ? metadata.annotations : {};
}

function withAnnotations(object: JsonObject, annotations: JsonObject): JsonObject {
  return { ...object, metadata: { ...(object.metadata as JsonObject), annotations } };
}
