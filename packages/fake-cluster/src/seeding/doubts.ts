import type { KubeObject } from "@hookrig/manifests";
import { didYouMean, type Manifest, printable, type Slip } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import { asJson } from "../json";
import { NAMESPACES, type Resource } from "../registry/resource";
import type { Server } from "../server";
import { joinPath } from "../typed/duplicate-keys";
import { type UnknownField, unknownFields } from "./unknown-fields";

/** Each costs another reading of its document, and one slip in a generator can make thousands. */
const MOST_TO_TELL = 20;

/** Adds to `slips` what no real cluster would hold as this fixture gives it. */
export function findDoubts(resource: Resource, { object, where }: Manifest, slips: Slip[]): void {
  for (const field of unknownFields(resource, asJson(object)))
    slips.push(() => `${where(field.path)}: ${labelOf(object)} ${describeUnknown(field, resource)}`);
  if (resource.table !== NAMESPACES) return;
  const root = Field.of(object);
  if (root.at("status.phase").text !== "Terminating" || root.at("metadata.deletionTimestamp").exists) return;
  slips.push(
    () =>
      `${where(["status", "phase"])}: ${labelOf(object)} has the phase Terminating but no metadata.deletionTimestamp, ` +
      'so it still takes new objects. Add one, such as deletionTimestamp: "2025-01-01T00:00:00Z".',
  );
}

export function tellDoubts({ onDoubtfulFixture: tell }: Server, slips: readonly Slip[]): void {
  for (const slip of slips.slice(0, MOST_TO_TELL)) tell?.(slip());
  const untold = slips.length - MOST_TO_TELL;
  if (untold > 0) tell?.(`the state has ${untold} more of such slips. Mend those above to see them.`);
}

/** A sentence that lacks its subject. */
export function describeUnknown(field: UnknownField, resource: Resource): string {
  const store = resource.custom ? "a real cluster" : "Kubernetes 1.34";
  return `has the unknown field ${JSON.stringify(joinPath(field.path))}, which ${store} would not store.${cureOf(field, resource)}`;
}

function labelOf({ kind, metadata }: KubeObject): string {
  return `${kind} ${printable(metadata.name)}`;
}

function cureOf({ path, holder }: UnknownField, { custom }: Resource): string {
  const key = String(path.at(-1));
  const [parent] = [...holder.fields()].find(([, { shape }]) => shape.fields().has(key)) ?? [];
  if (parent) return ` Did you mean ${JSON.stringify(joinPath([...path.slice(0, -1), parent, key]))}?`;
  const canDeclare = custom && path[0] !== "metadata";
  return (
    didYouMean(key, holder.fields().keys()) ||
    ` Check its indentation, or ${canDeclare ? "add it to the schema of the CustomResourceDefinition" : "remove it"}.`
  );
}
