import type { JsonObject } from "@hookrig/manifests";
import { appliedFields } from "./applied-fields";
import { changedFields, removedFields } from "./changes";
import { checkConfiguration } from "./check-configuration";
import { refuseConflicts } from "./conflicts";
import { type Entry, entriesOf, isSameManager, newEntry, withEntries } from "./entries";
import { subtract } from "./field-set";
import { fitToShape } from "./fit-to-shape";
import { clientSideApplied, withLastApplied } from "./last-applied";
import { mergeApplied } from "./merge";
import { recordUpdate } from "./track-update";
import { differencesFor, dispossessEach, shapeAt, withoutAbandoned } from "./versions";
import { blankObject, ownable, type Writer, writtenBy } from "./writer";

/**
 * Server-side apply: the merged object, with its managedFields. It then needs `decodeObject` (source "apply") and
 * defaults, but not `trackUpdate`. Throws an ApiError on a conflict, or on a configuration that does not fit the type.
 */
export function applyConfiguration(
  live: JsonObject | undefined,
  configuration: JsonObject,
  writer: Writer,
  force: boolean,
): JsonObject {
  checkConfiguration(configuration, writer);
  const { shape } = writer;
  const before = live ?? blankObject(writer);
  const entries = live ? entriesBeforeApply(live, writer) : [];
  const identity = newEntry(writer, "Apply", {});
  const previous = entries.find((entry) => isSameManager(entry, identity));
  const others = entries.filter((entry) => entry !== previous);
  const claimed = writtenBy(writer, appliedFields(configuration, shape));

  let merged = mergeApplied(before, configuration, shape) as JsonObject;
  if (previous?.fieldsV1)
    merged = withoutAbandoned(merged, previous, [...others, { ...identity, fieldsV1: claimed }], writer);

  const isKubectl = writer.manager === "kubectl";
  const changed = writtenBy(writer, changedFields(before, merged, shape));
  const removed = writtenBy(writer, removedFields(before, merged, shape));
  const differences = differencesFor(others, [before, merged], { changed, removed }, writer);
  if (!force) {
    const excused = isKubectl ? clientSideApplied(before, writer) : undefined;
    refuseConflicts(differences.map(([entry, difference]) => [entry, subtract(difference.changed, excused)]));
  }
  const result = dispossessEach(differences);
  const own = ownable(claimed);
  if (own) result.push(newEntry(writer, "Apply", own, merged === before ? previous?.time : writer.now()));
  return withEntries(isKubectl ? withLastApplied(merged, configuration) : merged, result);
}

/** The fields of an untracked object, such as a fixture, go to a stand-in manager. */
function entriesBeforeApply(live: JsonObject, writer: Writer): readonly Entry[] {
  const entries = entriesOf(live);
  if (entries.length > 0) return entries.map((entry) => fitToShape(entry, shapeAt(writer, entry) ?? writer.shape));
  return recordUpdate([], blankObject(writer), live, { ...writer, manager: "before-first-apply" });
}
