// A manager's paths are those of the version that it wrote in, where a conversion webhook may give fields other names.
import { ApiError } from "@hookrig/kube-client";
import type { JsonObject } from "@hookrig/manifests";
import { deepEqual, isObject } from "@hookrig/manifests/internal";
import { type Shape, UNTYPED } from "../typed/shape";
import { changedFields, removedFields } from "./changes";
import { listed, misfits } from "./check-configuration";
import { dispossess, type Entry, fieldsOf } from "./entries";
import { type Fields, union } from "./field-set";
import { pruneAbandoned } from "./prune";
import { type Writer, writtenBy } from "./writer";

export interface Difference {
  changed: Fields | undefined;
  removed: Fields | undefined;
}

/** Undefined for a version that the kind no longer has. */
export function shapeAt({ apiVersion, shape, versions }: Writer, entry: Entry): Shape | undefined {
  return !versions || entry.apiVersion === apiVersion ? shape : versions.shapeOf(entry.apiVersion);
}

/** Each entry with the difference that a write makes in its version, `own` being that in the writer's. */
export function differencesFor(
  entries: readonly Entry[],
  [before, after]: [JsonObject, JsonObject],
  own: Difference,
  writer: Writer,
): [Entry, Difference][] {
  const known = new Map([[writer.apiVersion, own]]);
  return entries.flatMap((entry): [Entry, Difference][] => {
    const { versions } = writer;
    const shape = shapeAt(writer, entry);
    if (!shape) return [];
    let difference = versions ? known.get(entry.apiVersion) : own;
    if (!difference) {
      const [from, to] = [inVersion(writer, before, entry.apiVersion), inVersion(writer, after, entry.apiVersion)];
      const [changed, removed] = [changedFields(from, to, shape), removedFields(from, to, shape)];
      difference = { changed: writtenBy(writer, changed), removed: writtenBy(writer, removed) };
      known.set(entry.apiVersion, difference);
    }
    return [[entry, difference]];
  });
}

export function dispossessEach(differences: readonly [Entry, Difference][]): Entry[] {
  return differences.flatMap(([entry, { changed, removed }]) => dispossess([entry], union(changed, removed)));
}

/** Takes out what the applier had claimed, and what none of the `owners` claims now, each in its own version. */
export function withoutAbandoned(
  merged: JsonObject,
  previous: Entry,
  owners: readonly Entry[],
  writer: Writer,
): JsonObject {
  const versionOf = (entry: Entry) => (writer.versions ? entry.apiVersion : writer.apiVersion);
  const prune = (
    object: JsonObject,
    shape: Shape,
    abandoned: Fields | undefined,
    at: string,
    kept: Fields | undefined,
  ) => {
    const owned = owners
      .filter((owner) => versionOf(owner) === at)
      .map(fieldsOf)
      .reduce(union, kept);
    const pruned = abandoned && pruneAbandoned(object, shape, abandoned, owned);
    return isObject(pruned) ? pruned : object;
  };
  const first = versionOf(previous);
  const firstShape = shapeAt(writer, previous);
  if (!firstShape) return merged;
  const whole = inVersion(writer, merged, first);
  // Every object keeps its metadata, even if the configuration names nothing in it.
  let pruned = prune(whole, firstShape, previous.fieldsV1, first, { "f:metadata": {} });
  if (pruned === whole) return merged;
  for (const owner of new Map(owners.map((one) => [versionOf(one), one])).values()) {
    const [at, shape] = [versionOf(owner), shapeAt(writer, owner)];
    if (at === first || !shape) continue;
    const [all, left] = [inVersion(writer, merged, at), inVersion(writer, pruned, at)];
    pruned = prune(all, shape, removedFields(all, left, shape), at, changedFields({}, left, shape));
  }
  const result = inVersion(writer, pruned, writer.apiVersion);
  return writer.versions && deepEqual(result, merged) ? merged : result;
}

/** Unlike a read, this prunes nothing: what the webhook gives must fit the version's schema. */
function inVersion({ versions }: Writer, object: JsonObject, apiVersion: string): JsonObject {
  if (!versions || object.apiVersion === apiVersion) return object;
  const misfitsIn = (one: JsonObject) => misfits(one, versions.shapeOf(String(one.apiVersion)) ?? UNTYPED);
  const converted = versions.convert(object, apiVersion);
  const problems = misfitsIn(converted);
  // Only a fixture can have been unfit already, and that is not the webhook's fault.
  if (problems.length === 0 || misfitsIn(object).length > 0) return converted;
  throw new ApiError({ code: 500, message: listed(problems) });
}
