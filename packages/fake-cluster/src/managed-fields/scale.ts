import type { JsonObject } from "@hookrig/manifests";
import { dispossess, type Entry, entriesOf, fieldsOf, isSameManager, withEntries } from "./entries";
import { type Fields, fieldAt, intersect, union } from "./field-set";

const SCALE_VERSION = "autoscaling/v1";
const SCALE_REPLICAS = ["spec", "replicas"];

/**
 * For a write to `/scale`: `scale`, the Scale made from `parent`, with the managers of the parent's replicas as its
 * managedFields. Use it as `live`. `replicasPath` is dotted, such as "spec.replicas".
 */
export function withScaleManagers(scale: JsonObject, parent: JsonObject, replicasPath: string): JsonObject {
  const owners = ownersOf(parent, fieldAt(replicasPath.split(".")));
  return withEntries(
    scale,
    owners.map((entry) => ({ ...entry, apiVersion: SCALE_VERSION, fieldsV1: fieldAt(SCALE_REPLICAS) })),
  );
}

/** The way back: `parent` with the managedFields that follow from those of the written `scale`. */
export function withManagersOfScale(parent: JsonObject, scale: JsonObject, replicasPath: string): JsonObject {
  const replicas = fieldAt(replicasPath.split("."));
  const apiVersion = String(parent.apiVersion);
  const owners = ownersOf(scale, fieldAt(SCALE_REPLICAS));
  const isOwner = (entry: Entry, owner: Entry) => isSameManager({ ...entry, apiVersion: SCALE_VERSION }, owner);
  const entries = entriesOf(parent);
  const kept = entries.flatMap((entry) =>
    owners.some((owner) => isOwner(entry, owner))
      ? [{ ...entry, fieldsV1: union(fieldsOf(entry), replicas) }]
      : dispossess([entry], replicas),
  );
  // The real server gives no time to a manager that came through the Scale.
  const newcomers = owners
    .filter((owner) => !entries.some((entry) => isOwner(entry, owner)))
    .map(({ time: _, ...owner }) => ({ ...owner, apiVersion, fieldsV1: replicas }));
  return withEntries(parent, [...kept, ...newcomers]);
}

function ownersOf(object: JsonObject, field: Fields): Entry[] {
  return entriesOf(object).filter((entry) => intersect(fieldsOf(entry), field));
}
