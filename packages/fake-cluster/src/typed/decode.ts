import { ApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { compareBytes, isObject, repeatedYamlKeys } from "@hookrig/manifests/internal";
import { namedShape } from "./built-in-shapes";
import { keyFaults } from "./duplicate-keys";
import { goKind, goPrint } from "./go-text";
import { Misfit } from "./misfit";
import { MAX_FIELD_FAULTS, roundTrip, type Trip } from "./round-trip";
import type { Shape } from "./shape";

export interface DecodeOptions {
  /** What made the object, since the server words a refusal differently for each. "patch" is a JSON or merge patch. */
  source: "body" | "patch" | "strategic" | "apply";
  /** The object that this write replaces. What is the same in both is left as it is, and never refused. */
  stored?: JsonObject | undefined;
  /** "Warn" by default. */
  fieldValidation?: string | undefined;
  /** The request's JSON or YAML text, if there is one, to find duplicate keys in. */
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
  shape: Shape,
  options: DecodeOptions,
): { object: JsonObject; warnings: string[] } {
  const trip: Trip = { path: [], unknown: [] };
  const isBuiltIn = shape.goType !== undefined;
  let decoded: JsonObject;
  try {
    decoded = isBuiltIn
      ? (roundTrip(object, options.stored, shape, trip) as JsonObject)
      : withDecodedMetadata(object, options.stored, trip);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const fromData = isBuiltIn && (options.source === "strategic" || options.source === "apply");
    throw undecodable(object, options, fromData ? error.fromData : error.textMessage());
  }
  const warnings = options.fieldValidation === "Ignore" ? [] : fieldFaults(trip.unknown, isBuiltIn, options);
  if (warnings.length > 0 && options.fieldValidation === "Strict") {
    const faults = warnings.join(", ");
    if (options.source === "apply") throw badRequest(`error strict decoding YAML: ${faults}`);
    throw undecodable(object, options, `strict decoding error: ${faults}`);
  }
  return { object: decoded, warnings };
}

function withDecodedMetadata(object: JsonObject, stored: JsonObject | undefined, trip: Trip): JsonObject {
  if (object.metadata === undefined) return object;
  trip.path.push("metadata");
  const metadata = roundTrip(object.metadata, stored?.metadata, namedShape("meta.v1.ObjectMeta"), trip);
  return metadata === object.metadata ? object : { ...object, metadata };
}

function fieldFaults(unknown: string[], isBuiltIn: boolean, { source, text, pruned = [] }: DecodeOptions): string[] {
  const isJson = text !== undefined && /^\s*\{/.test(text);
  const inYaml =
    text !== undefined && !isJson && (source === "body" || source === "apply")
      ? repeatedYamlKeys(text, MAX_FIELD_FAULTS)
      : [];
  if (!isJson && unknown.length + pruned.length === 0) return inYaml;
  const inTextOrder = isBuiltIn && source === "body";
  const inText = isJson ? keyFaults(text, new Set(inTextOrder ? unknown : []), MAX_FIELD_FAULTS) : [];
  const dropped = [...(inTextOrder ? unknown : unknown.sort(compareBytes)), ...pruned];
  const faults = new Set([
    ...inYaml,
    ...inText.map(({ problem, path }) => `${problem} field ${JSON.stringify(path)}`),
    ...dropped.map((path) => `unknown field ${JSON.stringify(path)}`),
  ]);
  return [...faults].slice(0, MAX_FIELD_FAULTS);
}

export function undecodable(object: JsonObject, { source, text }: DecodeOptions, problem: string): ApiError {
  const { apiVersion, kind } = object;
  if (source === "body") {
    const version = String(apiVersion).split("/").at(-1);
    return badRequest(`${kind} in version "${version}" cannot be handled as a ${kind}: ${problem}`);
  }
  if (source === "apply") {
    const conversion = `unable to convert unstructured object to ${goKind(apiVersion, kind)}: ${problem}`;
    const message = `failed to convert new object (${describeObject(object)}) to proper version: ${conversion}`;
    return new ApiError({ code: 500, message });
  }
  const shown = source === "strategic" ? goPrint(parseOr(text, object)) : JSON.stringify(object);
  const message = `Invalid value: ${JSON.stringify(shown)}: ${problem}`;
  const details = { causes: [{ reason: "FieldValueInvalid", message, field: "patch" }] };
  return new ApiError({ code: 422, reason: "Invalid", message: ` "" is invalid: patch: ${message}`, details });
}

function parseOr(text: string | undefined, fallback: Json): Json {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return fallback;
  }
}

/** An object as the messages of server-side apply name it. */
export function describeObject({ apiVersion, kind, metadata }: JsonObject): string {
  const { namespace = "", name = "" } = isObject(metadata) ? metadata : {};
  return `${goPrint(namespace)}/${goPrint(name)}; ${goKind(apiVersion, kind)}`;
}
