import type { JsonObject } from "@hookrig/manifests";
import { dispossess, type Entry, entriesOf, fieldsOf, isSameManager, withEntries } from "./entries";
import { type Fields, fieldAt, intersect, union } from "./field-set";

type PathOf = (apiVersion: string) => string;

const SCALE_VERSION = "autoscaling/v1";
const SCALE_REPLICAS = ["spec", "replicas"];

/**
 * For a write to `/scale`: `scale`, the Scale made from `parent`, with the managers of the parent's replicas as its
 * managedFields. Use it as `live`. `replicasPath` gives a dotted path, such as "spec.replicas", for a version.
 */
export function withScaleManagers(scale: JsonObject, parent: JsonObject, replicasPath: PathOf): JsonObject {
  const owners = entriesOf(parent).filter((entry) =>
    intersect(fieldsOf(entry), replicasAt(entry.apiVersion, replicasPath)),
  );
  return withEntries(
    scale,
    owners.map((entry) => ({ ...entry, apiVersion: SCALE_VERSION, fieldsV1: fieldAt(SCALE_REPLICAS) })),
  );
}

/** The way back: `parent` with the managedFields that follow from those of the written `scale`. */
export function withManagersOfScale(parent: JsonObject, scale: JsonObject, replicasPath: PathOf): JsonObject {
  const apiVersion = String(parent.apiVersion);
  const owners = entriesOf(scale).filter((entry) => intersect(fieldsOf(entry), fieldAt(SCALE_REPLICAS)));
  const isOwner = (entry: Entry, owner: Entry) => isSameManager({ ...entry, apiVersion: SCALE_VERSION }, owner);
  const entries = entriesOf(parent);
  const kept = entries.flatMap((entry) =>
    owners.some((owner) => isOwner(entry, owner))
      ? [{ ...entry, fieldsV1: union(fieldsOf(entry), replicasAt(entry.apiVersion, replicasPath)) }]
      : dispossess([entry], replicasAt(entry.apiVersion, replicasPath)),
  );
  // The real server gives no time to a manager that came through the Scale.
  const newcomers = owners
    .filter((owner) => !entries.some((entry) => isOwner(entry, owner)))
    .map(({ time: _, ...owner }) => ({ ...owner, apiVersion, fieldsV1: replicasAt(apiVersion, replicasPath) }));
  return withEntries(parent, [...kept, ...newcomers]);
}

function replicasAt(apiVersion: string, pathOf: PathOf): Fields {
  return fieldAt(pathOf(apiVersion).split("."));
}
