import type { Json, PatchType, RecordedPatch } from "@hookrig/core";
import { parseDocuments } from "@hookrig/core";
import { type OperationFields, RecordedOperation, refuse } from "@hookrig/core/internal";
import { didYouMean, getOwn, InputError, isObject } from "@hookrig/manifests/internal";
import { isWholeStep } from "../first-step";
import { brief, type Warn } from "./go-decoders";
import { type OperationSpec, placeOf, readOperationSpecs } from "./operation-specs";

const TYPES: Record<string, PatchType> = {
  Create: "Create",
  CreateIfNotExists: "CreateIfNotExists",
  CreateOrUpdate: "CreateOrUpdate",
  Delete: "Delete",
  DeleteInBackground: "DeleteInBackground",
  DeleteNonCascading: "DeleteNonCascading",
  MergePatch: "MergePatch",
  JSONPatch: "JSONPatch",
  JQPatch: "JQFilter",
};

export interface OperationsFile {
  operations: RecordedPatch[];
  /** Those that make the operator panic if their object exists: it cannot copy an integer or a time that came from YAML. */
  fatalUpdates: RecordedPatch[];
}

/** An object patch file. One invalid operation refuses it whole; an empty merge patch is left to the rig. */
export function readOperationsFile(text: string, warn: Warn): OperationsFile {
  const { specs, uncopyable } = readOperationSpecs(text, warn);
  const operations = specs.map((spec, index) => new RecordedOperation(fieldsOf(spec, placeOf(index), warn)));
  const fatalUpdates = operations.filter(({ type }, index) => type === "CreateOrUpdate" && uncopyable.has(index));
  return { operations, fatalUpdates };
}

function fieldsOf(spec: OperationSpec, place: string, warn: Warn): OperationFields {
  const { operation = "", apiVersion, kind, namespace, name, subresource, ignoreMissingObject, ignoreHookError } = spec;
  const type = getOwn(TYPES, operation) ?? refuse(place, unknownOperation(spec));
  const subject = `${place} (${operation})`;
  const note: Warn = (message) => warn(`${subject}: ${message}`);
  if (spec.ignoreMissingObjects && !ignoreMissingObject) {
    note(
      "the operator does not know ignoreMissingObjects, as module-sdk spells it, so a missing object fails the hook. The key that works is ignoreMissingObject.",
    );
  }
  if (ignoreHookError) note("ignoreHookError does nothing: once a hook has failed, the operator reads no file.");
  if (subresource && !operation.endsWith("Patch")) note("the operator ignores subresource here.");

  if (type.startsWith("Create")) return { type, ...created(spec.object, subject, note) };
  if (!kind || !name) refuse(subject, "needs a kind and a name.");
  const target = { type, apiVersion, kind, namespace, name };
  if (type.startsWith("Delete")) return target;
  const options = {
    ...(subresource && { subresource }),
    ...(ignoreMissingObject && { ignoreMissingObject }),
    ...(ignoreHookError && { ignoreHookError }),
  };
  if (type === "JQFilter")
    return { ...target, options, jqFilter: spec.jqFilter || refuse(subject, "needs a jqFilter.") };
  const patch = type === "MergePatch" ? mergePatch(spec.mergePatch, subject) : jsonPatch(spec.jsonPatch, subject);
  return { ...target, options, patch };
}

function unknownOperation(spec: OperationSpec): string {
  const names = Object.keys(TYPES);
  if (Object.keys(spec).length === 0) return 'is empty. A "---" that no document follows counts as one: remove it.';
  if (!spec.operation) return `needs the key "operation", one of ${names.join(", ")}.`;
  const hint = didYouMean(spec.operation, names) || ` They are ${names.join(", ")}.`;
  return `${JSON.stringify(spec.operation)} is no operation.${hint}`;
}

function created(given: Json | undefined, subject: string, warn: Warn): Pick<OperationFields, "object" | "patch"> {
  if (isFilled(given)) return { object: given };
  if (typeof given !== "string") refuse(subject, 'needs an "object": a mapping that is not empty, or its text.');
  try {
    const [object, second] = parseDocuments(given);
    if (second !== undefined) warn("the operator creates only the first document of the text.");
    if (isFilled(object)) return { object };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { patch: given };
}

function mergePatch(given: Json | undefined, subject: string): Json {
  return typeof given === "string" || isObject(given)
    ? given
    : refuse(subject, "needs a mergePatch: a mapping, or its text.");
}

function jsonPatch(given: Json | undefined, subject: string): Json {
  if (typeof given === "string") return given;
  const [first] = Array.isArray(given) ? given : [];
  if (given === undefined || first === undefined)
    refuse(subject, "needs a jsonPatch: a list that is not empty, or its text.");
  if (isWholeStep(first)) return given;
  return refuse(
    subject,
    `the operator wants op, path and value in the first step of a jsonPatch list, even in a remove, but got ${brief(first)}. Add "value": null, or give the patch as text.`,
  );
}

function isFilled(value: Json | undefined): value is Record<string, Json> {
  return isObject(value) && Object.keys(value).length > 0;
}
