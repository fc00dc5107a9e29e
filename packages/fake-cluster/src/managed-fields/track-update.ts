import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { customShape } from "../typed/custom-shapes";
import { isEmpty } from "../typed/shape";
import { changedFields, removedFields } from "./changes";
import {
  compareEntries,
  dispossess,
  type Entry,
  entriesOf,
  fieldsOf,
  isSameManager,
  managedFieldsOf,
  newEntry,
  withEntries,
} from "./entries";
import { union } from "./field-set";
import { differencesFor, dispossessEach } from "./versions";
import { blankObject, ownable, type Writer, writtenBy } from "./writer";

const MAX_UPDATERS = 10;
const MERGED_UPDATERS = "ancient-changes";

/**
 * `written` with the managedFields that a create (no `live`), update or patch leaves. Call it after decoding and
 * defaults, and before the kind's own preparation and the uid. A stored object with no managedFields stays untracked.
 */
export function trackUpdate(live: JsonObject | undefined, written: JsonObject, writer: Writer): JsonObject {
  const entries = startingEntries(live, written, writer);
  if (live && entries.length === 0) return withEntries(written, entries);
  return withEntries(written, recordUpdate(entries, live ?? blankObject(writer), written, writer));
}

/** For a collector, which only takes things out of metadata: their managers lose them. */
export function trackMetadataRemoval(live: JsonObject, written: JsonObject): JsonObject {
  const entries = entriesOf(live);
  if (entries.length === 0) return written;
  return withEntries(written, dispossess(entries, removedFields(live, written, customShape())));
}

/** A client may rewrite or reset the entries, though not through a subresource. */
function startingEntries(live: JsonObject | undefined, written: JsonObject, writer: Writer): readonly Entry[] {
  const sent = managedFieldsOf(written);
  if (writer.subresource || sent === managedFieldsOf(live)) return entriesOf(live);
  if (isReset(sent)) return [];
  const entries = entriesOf(written);
  return entries.length > 0 ? entries : entriesOf(live);
}

function isReset(sent: Json | undefined): boolean {
  return Array.isArray(sent) && sent.length <= 1 && (sent[0] === undefined || (isObject(sent[0]) && isEmpty(sent[0])));
}

/** An updater takes whatever it changes, with no conflict. */
export function recordUpdate(
  entries: readonly Entry[],
  before: JsonObject,
  after: JsonObject,
  writer: Writer,
): Entry[] {
  const changed = ownable(writtenBy(writer, changedFields(before, after, writer.shape)));
  const removed = entries.length > 0 ? writtenBy(writer, removedFields(before, after, writer.shape)) : undefined;
  const remaining = writer.versions
    ? dispossessEach(differencesFor(entries, [before, after], { changed, removed }, writer))
    : dispossess(entries, union(changed, removed));
  if (!changed) return remaining;
  const own = newEntry(writer, "Update", changed, writer.now());
  const previous = remaining.find((entry) => isSameManager(entry, own));
  own.fieldsV1 = union(fieldsOf(previous), changed);
  return capUpdaters([...remaining.filter((entry) => entry !== previous), own]);
}

/** Past the limit, the oldest updaters of a version are merged into one entry. */
function capUpdaters(entries: Entry[]): Entry[] {
  if (entries.length <= MAX_UPDATERS) return entries;
  const updaters = entries.filter((entry) => entry.operation === "Update").sort(compareEntries);
  let excess = updaters.length - MAX_UPDATERS;
  const result = new Set(entries);
  const oldestOfVersion = new Map<string, Entry>();
  for (const entry of updaters) {
    if (excess <= 0) break;
    const oldest = oldestOfVersion.get(entry.apiVersion);
    oldestOfVersion.set(entry.apiVersion, entry);
    if (!oldest) continue;
    const { subresource: _, ...rest } = entry;
    const merged = { ...rest, manager: MERGED_UPDATERS, fieldsV1: union(fieldsOf(oldest), fieldsOf(entry)) ?? {} };
    result.delete(oldest);
    result.delete(entry);
    result.add(merged);
    oldestOfVersion.set(entry.apiVersion, merged);
    excess--;
  }
  return [...result];
}
