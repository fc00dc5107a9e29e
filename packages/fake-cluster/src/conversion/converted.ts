import type { Json, KubeObject } from "@hookrig/manifests";
import { deepEqual, isObject } from "@hookrig/manifests/internal";
import type { Field } from "../fields/field";
import { annotationErrors, labelErrors } from "../kinds/shared/field-checks/metadata";

const IDENTITY = [
  ["name", "name"],
  ["namespace", "namespace"],
  ["uid", "UID"],
] as const;

/** Why the server would not take a converted object, as it ends the sentence "the webhook returned …". */
export function convertedProblem(
  converted: Field,
  original: KubeObject,
  apiVersion: string,
  index: number,
): string | undefined {
  for (const [key, word, wanted] of [
    ["apiVersion", "groupVersion", apiVersion],
    ["kind", "kind", original.kind],
  ] as const) {
    const given = converted.at(key).text;
    if (given !== wanted)
      return `invalid object at index ${index}: invalid ${word} (expected ${wanted}, received ${given})`;
  }
  const metadata = converted.at("metadata");
  for (const [key, word] of IDENTITY) {
    const [wanted, given] = [original.metadata[key] ?? "", metadata.at(key).text];
    if (given !== wanted) return `invalid object: must have the same ${word}: ${wanted} != ${given}`;
  }
  const problem = isObject(metadata.value)
    ? (textsProblem("labels", metadata, original) ?? textsProblem("annotations", metadata, original))
    : "missing metadata in converted object";
  return problem && `invalid metadata: ${problem}`;
}

function textsProblem(key: "labels" | "annotations", metadata: Field, original: KubeObject): string | undefined {
  const { value = null } = metadata.at(key);
  if (value === null || deepEqual(value, original.metadata[key])) return undefined;
  if (!isObject(value)) return `invalid metadata.${key} of type ${goTypeOf(value)} in converted object`;
  for (const [name, text] of Object.entries(value)) {
    if (typeof text === "string") continue;
    return `metadata.${key}[${name}] must be a string, but is ${goTypeOf(text)} in converted object`;
  }
  const texts = value as Record<string, string>;
  // The singular is the real server's.
  const errors =
    key === "labels" ? labelErrors("metadata.labels", texts) : annotationErrors("metadata.annotation", texts);
  const lines = [...new Set(errors.map(({ field, message }) => `${field}: ${message}`))];
  return lines.length > 1 ? `[${lines.join(", ")}]` : lines[0];
}

function goTypeOf(value: Json): string {
  if (value === null) return "<nil>";
  if (typeof value === "object") return Array.isArray(value) ? "[]interface {}" : "map[string]interface {}";
  if (typeof value === "number") return Number.isInteger(value) ? "int64" : "float64";
  return typeof value === "boolean" ? "bool" : "string";
}
