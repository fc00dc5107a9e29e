import type { Json, JsonObject } from "@hookrig/manifests";
import { compareBytes, deepEqual, isObject, marshal } from "@hookrig/manifests/internal";
import { tooLarge } from "../api/errors";
import { isEmpty } from "../typed/shape";
import { type Fields, subtract, withChild } from "./field-set";
import { stepValue } from "./steps";
import type { Writer } from "./writer";

/** An item of `metadata.managedFields`. */
export type Entry = {
  manager?: string;
  operation: "Apply" | "Update";
  apiVersion: string;
  time?: string;
  fieldsType: "FieldsV1";
  fieldsV1?: Fields;
  subresource?: string;
};

export function managedFieldsOf(object: JsonObject | undefined): Json | undefined {
  return isObject(object?.metadata) ? object.metadata.managedFields : undefined;
}

/** Merging managers takes time by the square of their number. */
const MAX_ENTRIES = 1000;
const NONE: readonly Entry[] = [];
const wellFormed = new WeakSet<object>();

/** The entries of an object. One malformed entry spoils all, as on the real server. */
export function entriesOf(object: JsonObject | undefined): readonly Entry[] {
  const listed = managedFieldsOf(object);
  if (!Array.isArray(listed)) return NONE;
  if (wellFormed.has(listed)) return listed as Entry[];
  if (listed.length > MAX_ENTRIES) throw tooLarge(`metadata.managedFields is past the limit of ${MAX_ENTRIES} entries`);
  const entries = listed.map(readEntry);
  return entries.every((entry) => entry !== undefined) ? entries : NONE;
}

function readEntry(entry: Json): Entry | undefined {
  if (!isObject(entry) || entry.fieldsType !== "FieldsV1" || !entry.apiVersion) return undefined;
  if (entry.operation !== "Apply" && entry.operation !== "Update") return undefined;
  const fieldsV1 = readFields(entry.fieldsV1 ?? {});
  return fieldsV1 && ({ ...entry, fieldsV1 } as Entry);
}

/** With each step spelled as we spell it, since steps are compared as text. */
function readFields(node: Json): Fields | undefined {
  if (!isObject(node)) return undefined;
  const fields: Fields = {};
  for (const [step, value] of Object.entries(node)) {
    const child = readFields(value);
    const key = /^[kvi]:/.test(step) ? stepValue(step) : undefined;
    if (!child || (key === undefined && step !== "." && !step.startsWith("f:"))) return undefined;
    withChild(fields, key === undefined ? step : step.slice(0, 2) + marshal(key), child);
  }
  return fields;
}

export function fieldsOf(entry: Entry | undefined): Fields | undefined {
  return isEmpty(entry?.fieldsV1) ? undefined : entry?.fieldsV1;
}

export function newEntry(writer: Writer, operation: Entry["operation"], fieldsV1: Fields, time?: string): Entry {
  const { manager, apiVersion, subresource } = writer;
  const entry: Entry = { manager: manager || "unknown", operation, apiVersion, time, fieldsType: "FieldsV1", fieldsV1 };
  if (time === undefined) delete entry.time;
  if (subresource) entry.subresource = subresource;
  return entry;
}

/** An applier is one manager across versions; an updater is one for each version. */
export function isSameManager(a: Entry, b: Entry): boolean {
  return (
    a.manager === b.manager &&
    a.operation === b.operation &&
    a.subresource === b.subresource &&
    (a.operation === "Apply" || a.apiVersion === b.apiVersion)
  );
}

/** Takes `lost` from each entry, and drops those that are left with nothing. */
export function dispossess(entries: readonly Entry[], lost: Fields | undefined): Entry[] {
  const remaining: Entry[] = [];
  for (const entry of entries) {
    const fieldsV1 = subtract(fieldsOf(entry), lost);
    if (fieldsV1) remaining.push(fieldsV1 === entry.fieldsV1 ? entry : { ...entry, fieldsV1 });
  }
  return remaining;
}

export function compareEntries(a: Entry, b: Entry): number {
  return (
    compareBytes(a.operation, b.operation) ||
    compareBytes(a.time ?? "", b.time ?? "") ||
    compareBytes(a.manager ?? "", b.manager ?? "") ||
    compareBytes(a.apiVersion, b.apiVersion) ||
    compareBytes(a.subresource ?? "", b.subresource ?? "")
  );
}

export function withEntries(object: JsonObject, entries: readonly Entry[]): JsonObject {
  const current = managedFieldsOf(object);
  const metadata = isObject(object.metadata) ? object.metadata : {};
  if (entries.length === 0) {
    if (current === undefined) return object;
    const { managedFields: _, ...rest } = metadata;
    return { ...object, metadata: rest };
  }
  const managedFields = entries.toSorted(compareEntries);
  if (
    Array.isArray(current) &&
    current.length === entries.length &&
    managedFields.every((each, i) => each === current[i])
  )
    return object;
  wellFormed.add(managedFields);
  return { ...object, metadata: { ...metadata, managedFields } };
}

/**
 * The last step before comparing with the stored object: if only the times of managedFields entries differ from
 * `live`, gives `live` itself, so that the write changes nothing. Otherwise gives `written`.
 */
export function ignoreManagerTimes(live: JsonObject, written: JsonObject): JsonObject {
  const before = managedFieldsOf(live);
  const after = managedFieldsOf(written);
  if (before === after || !Array.isArray(before) || !Array.isArray(after) || before.length !== after.length)
    return written;
  const metadata = { ...(written.metadata as JsonObject), managedFields: before };
  if (!deepEqual({ ...written, metadata }, live)) return written;
  return deepEqual(timeless(live), timeless(written)) ? live : written;
}

function timeless(object: JsonObject): Entry[] {
  return entriesOf(object)
    .map((entry) => ({ ...entry, time: "" }))
    .sort(compareEntries);
}
