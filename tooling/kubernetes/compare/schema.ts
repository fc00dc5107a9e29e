import type { Json } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { type FieldEntry, fieldEntries, typeEntry } from "../../../packages/fake-cluster/src/typed/type-table";
import type { Path } from "./paths";

/** A value in an object, with what the schema says of it. */
export interface Place {
  path: Path;
  value: Json;
  parent: Json | undefined;
  /** As in the types table, or `any` where the schema is silent. */
  type: string;
  /** The schema's field that it is or lies in, such as `core.v1.Probe.exec`. */
  field: string;
  choices: readonly string[];
}

const PROPS = "apiextensions.v1.JSONSchemaProps";

/** Stands for the type of any custom object. */
export const CUSTOM = "custom";

export function fieldsOf(type: string): [string, FieldEntry][] {
  if (type === CUSTOM) return [["metadata", { type: "meta.v1.ObjectMeta" }]];
  return fieldEntries(typeEntry(type) ?? {});
}

/** The type of a list's items or a map's values. */
export function elementOf(type: string): string | undefined {
  return /^(\[\]|\{\})/.test(type) ? type.slice(2) : undefined;
}

export function* placesIn(value: Json, type: string): Generator<Place> {
  yield* walk({ path: [], value, parent: undefined, type, field: "", choices: [] });
}

function* walk(given: Place): Generator<Place> {
  // The table has these unions as untyped, but their object form is a schema.
  const place = given.type.startsWith(`${PROPS}Or`) && isObject(given.value) ? { ...given, type: PROPS } : given;
  yield place;
  const { value, type } = place;
  const declared = new Map(fieldsOf(type));
  const members = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
  for (const [step, member] of members) {
    const entry = declared.get(String(step));
    const known = entry
      ? { type: entry.type, field: `${type}.${step}`, choices: entry.enum ?? [] }
      : { type: elementOf(type) ?? "any" };
    yield* walk({ ...place, ...known, path: [...place.path, step], value: member, parent: value });
  }
}

/** Every field of these types, and of the types below them. */
export function fieldsBelow(types: Iterable<string>): Set<string> {
  const fields = new Set<string>();
  const waiting = new Set(types);
  for (const type of waiting) {
    for (const [key, entry] of fieldsOf(type)) {
      fields.add(`${type}.${key}`);
      waiting.add(entry.type.replace(/^(\[\]|\{\})+/, ""));
    }
  }
  return fields;
}
