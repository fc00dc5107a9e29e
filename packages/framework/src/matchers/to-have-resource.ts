import type { KubeObject, ObjectRef } from "@hookrig/core";
import { isObject, nearest } from "@hookrig/manifests/internal";
import { moduleOf, objectLabel } from "@hookrig/operator/internal";
import type { HookExecutionConfig } from "../hook-execution-config";
import { emptyInSubset, expectedData, mismatches } from "./compare";
import { runNote } from "./last-run";
import { receivedRig, refuseArguments } from "./received";
import { diff, listing, report, show } from "./report";
import type { MatcherContext, Verdict } from "./types";

const USAGE =
  "toHaveResource(kind, namespace, name, subset?), (kind, name, subset?) or ({kind, namespace?, name}, subset?)";

export function toHaveResource(this: MatcherContext, received: unknown, ...args: unknown[]): Verdict {
  const rig = receivedRig("toHaveResource", received, { needsRun: this.isNot === true });
  const { ref, subset } = readArguments(args);
  const object = rig.cluster.get(ref);
  const found = object && subset !== undefined ? mismatches(subset, object, "subset") : [];
  const pass = object !== undefined && found.length === 0;
  const label = objectLabel(ref.kind, ref.namespace, ref.name);
  const { doubts, state } = moduleOf(rig);
  if (this.isNot && !object) doubts.ofAbsence(label, ref.namespace);
  const unchecked = pass && !this.isNot ? emptyInSubset(subset, object) : undefined;
  if (unchecked) {
    state.cautions.doubt(
      `toHaveResource: {} matches any mapping, and ${unchecked.join(".")} of ${label} is not empty. To require an empty one, compare it with toEqual; to allow any, write expect.any(Object).`,
    );
  }

  const message = () => {
    const claim = `Expected the cluster ${pass ? "not " : ""}to have ${label}${subset ? ` with ${show(subset)}` : ""}`;
    if (!object) return report(`${claim}, but there is no such object.`, objectsOfKind(rig, ref), runNote(rig));
    if (!pass) return report(`${claim}, but it differs.`, diff(found), runNote(rig));
    return report(`${claim}, but it does.`, finalizerNote(object), runNote(rig));
  };
  return { pass, message };
}

function readArguments(args: unknown[]): { ref: ObjectRef; subset: unknown } {
  const [first, second, third] = args;
  const [ref, [subset, ...surplus]] = isObject(first)
    ? [first, args.slice(1)]
    : typeof third === "string"
      ? [{ kind: first, namespace: second, name: third }, args.slice(3)]
      : [{ kind: first, name: second }, args.slice(2)];
  const isSubset = subset === undefined || isObject(subset);
  if (!isRef(ref) || !isSubset || surplus.length > 0) refuseArguments(USAGE, args);
  return { ref, subset: expectedData(subset, "toHaveResource") };
}

function isRef(ref: object): ref is ObjectRef {
  const { kind, name, namespace = "" } = ref as Record<string, unknown>;
  return [kind, name].every((text) => typeof text === "string" && text !== "") && typeof namespace === "string";
}

function objectsOfKind(rig: HookExecutionConfig, { apiVersion, kind, namespace, name }: ObjectRef): string[] {
  const all = rig.cluster.list({ apiVersion, kind }).map(({ metadata }) => metadata);
  if (all.length === 0) return [`The cluster has no ${kind} at all.`];
  const likeliest = nearest(name, new Set(all.map((metadata) => metadata.name)));
  const rank = (other: KubeObject["metadata"]) =>
    other.name === likeliest ? 0 : other.namespace === namespace ? 1 : 2;
  all.sort((a, b) => rank(a) - rank(b));
  return listing("The objects of that kind are:", all, (other) => objectLabel(kind, other.namespace, other.name));
}

function finalizerNote({ metadata: { deletionTimestamp, finalizers } }: KubeObject): string | undefined {
  if (deletionTimestamp && finalizers?.length) return `It is being deleted, but is held by ${show(finalizers)}.`;
  return undefined;
}
