import type { Json, JsonObject, KubeObject } from "@hookrig/core";
import type { StoreChange } from "@hookrig/fake-cluster/internal";
import { clone, deepEqual } from "@hookrig/manifests/internal";
import type { ValuesTarget } from "../values/values-store";
import { diffValues } from "./diff-values";

interface Transition<T> {
  type: "added" | "modified" | "removed";
  before?: T;
  after?: T;
}

export interface ValueChange extends Transition<Json> {
  target: ValuesTarget;
  path: string;
}

export interface ObjectChange extends Transition<KubeObject> {
  target: "cluster";
  apiVersion: string;
  kind: string;
  namespace?: string;
  name: string;
}

/** One thing that differs after a run. */
export type Change = ValueChange | ObjectChange;

export function valueChanges(target: ValuesTarget, before: JsonObject, after: JsonObject): ValueChange[] {
  return diffValues(before, after).map((difference) => ({ target, path: difference.path, ...transition(difference) }));
}

/** The net effect of a run's writes on each object, in the order in which they were first written. */
export function objectChanges(writes: readonly StoreChange[]): ObjectChange[] {
  const net = new Map<string, StoreChange>();
  for (const write of writes) {
    const metadata = (write.after ?? write.before)?.metadata;
    const key = JSON.stringify([write.group, write.kind, metadata?.namespace, metadata?.name]);
    net.set(key, { ...write, before: (net.get(key) ?? write).before });
  }
  return [...net.values()].flatMap(({ before, after }) => {
    const object = after ?? before;
    if (!object || (before && after && deepEqual(withoutBookkeeping(before), withoutBookkeeping(after)))) return [];
    const { namespace, name } = object.metadata;
    const { apiVersion, kind } = object;
    return {
      target: "cluster",
      apiVersion,
      kind,
      ...(namespace && { namespace }),
      name,
      ...transition({ before, after }),
    };
  });
}

/** The object without the fields that the server changes on every write. */
export function withoutBookkeeping(object: KubeObject): JsonObject {
  const { resourceVersion, generation, managedFields, ...metadata } = object.metadata;
  return { ...object, metadata } as unknown as JsonObject;
}

function transition<T>({ before, after }: { before: T | undefined; after: T | undefined }): Transition<T> {
  if (before === undefined) return { type: "added", after: clone(after) };
  if (after === undefined) return { type: "removed", before: clone(before) };
  return { type: "modified", before: clone(before), after: clone(after) };
}
