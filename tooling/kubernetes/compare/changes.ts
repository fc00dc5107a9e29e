import type { Json, JsonObject } from "@hookrig/manifests";
import { deepEqual, isObject } from "@hookrig/manifests/internal";
import { type Path, printPath, valueAt } from "./paths";
import { elementOf, fieldsOf, type Place, placesIn } from "./schema";
import { firstValuesFor, isScalarType, valuesFor } from "./values";
import { METADATA, wellKnownEntries } from "./well-known";

/** One field set to a value, or with none removed. */
export interface Change {
  path: Path;
  value: Json | undefined;
  /** The schema's field that it touches. */
  field: string;
}

/** For each field of the schema, some values that it has in valid objects. */
export type Examples = ReadonlyMap<string, Json[]>;

const MOST_EXAMPLES = 4;
const META = "meta.v1.ObjectMeta";
/** Longer than most of the server's limits on lists. */
const MANY = 65;

export function examplesIn(objects: { object: JsonObject; type: string }[]): Examples {
  const examples = new Map<string, Json[]>();
  for (const { object, type } of objects) {
    for (const { field, value, path } of placesIn(object, type)) {
      if (!field.endsWith(`.${path.at(-1)}`) || field.startsWith(META) || path.length < 2) continue;
      const known = examples.get(field) ?? [];
      const isNew = !known.some((other) => deepEqual(other, value));
      if (isNew && known.length < MOST_EXAMPLES) examples.set(field, [...known, value]);
    }
  }
  return examples;
}

export function describeChange({ path, value }: Change): string {
  const text = JSON.stringify(value)?.replace(/(.)\1{15,}/g, (run, letter) => `${letter}×${run.length}`);
  if (text === undefined) return `without ${printPath(path)}`;
  return `${printPath(path)} = ${text.length > 160 ? `${text.slice(0, 160)}…` : text}`;
}

/** The rules of metadata are nearly the same for all objects, so only `inDepth` tries them all. */
export function changesOf(object: JsonObject, type: string, examples: Examples, inDepth: boolean): Change[] {
  const changes = new Map<string, Change>();
  for (const place of placesIn(object, type)) {
    const isShallow = !inDepth && place.field.startsWith(META) && place.path[0] === "metadata";
    if (isShallow || (place.path.length === 1 && /^(apiVersion|kind)$/.test(String(place.path[0])))) continue;
    const kind = place.path[0] === "metadata" ? String(object.kind) : "Pod";
    const found =
      place.type === META
        ? inMetadata(place, kind, inDepth)
        : [...inPlace(place, examples), ...inList(place), ...inMap(place), ...inStruct(place, examples)];
    for (const change of found) {
      if (!deepEqual(change.value, valueAt(object, change.path)))
        changes.set(JSON.stringify([change.path, change.value ?? "(removed)", change.value === null]), change);
    }
  }
  return [...changes.values()];
}

function setting({ path, field }: Pick<Place, "path" | "field">, values: (Json | undefined)[]): Change[] {
  return values.map((value) => ({ path, value, field }));
}

function under({ path, field }: Place, key: string, owner?: string): Pick<Place, "path" | "field"> {
  return { path: [...path, key], field: owner ? `${owner}.${key}` : field };
}

function inPlace(place: Place, examples: Examples): Change[] {
  const { path, value, parent, type, field, choices } = place;
  if (path.length === 0) return [];
  const key = String(path.findLast((step) => typeof step === "string"));
  const others = field.endsWith(`.${path.at(-1)}`) ? (examples.get(field) ?? []) : [];
  if (typeof value === "object") return setting(place, [undefined, Array.isArray(value) ? [] : {}, ...others]);
  const siblings = Object.values(parent ?? {}).filter((one) => typeof one === typeof value && one !== value);
  const ofWrongType = path.length <= 2 ? [null, typeof value === "string" ? 1 : "1"] : [];
  const values = [...valuesFor(type, key, value, choices), ...siblings.slice(0, 2), ...others, ...ofWrongType];
  return setting(place, [undefined, ...values]);
}

function inList(place: Place): Change[] {
  const { value: items, type, choices, path, field } = place;
  if (!Array.isArray(items) || items[0] === undefined) return [];
  const [first, second] = items;
  const numbered = (text: Json | undefined, index: number) => (typeof text === "string" ? `${text}${index}` : text);
  const variant = (index: number): Json =>
    isObject(first) && first.name ? { ...first, name: numbered(first.name, index) ?? "" } : first;
  const longer = [first, variant(0), ...firstValuesFor(elementOf(type) ?? "any", choices)].map((one) => [
    ...items,
    one,
  ]);
  const isSmall = JSON.stringify(first).length < 200;
  const many = Array.from({ length: MANY }, (_, index) => (isObject(first) ? variant(index) : numbered(first, index)));
  const whole = setting(place, [...longer, items.toReversed(), ...(isSmall ? [many as Json[]] : [])]);
  if (!isObject(first) || !isObject(second)) return whole;
  // Two items that share one value are how most lists come to have duplicates.
  const shared = Object.entries(first).filter(([, value]) => typeof value !== "object");
  return [...whole, ...shared.map(([key, value]) => ({ path: [...path, 1, key], value, field }))];
}

function inMap(place: Place, kind = ""): Change[] {
  const { value: entries, type, path } = place;
  if (!type.startsWith("{}") || !isObject(entries)) return [];
  const present = Object.values(entries)[0] ?? "a";
  const keys = ["other", "", "Bad Key!", "a/b/c", "A.example/b", "..", "a".repeat(64), "a".repeat(254)];
  return [...keys.map((key): [string, Json] => [key, present]), ...wellKnownEntries(String(path.at(-1)), type, kind)]
    .filter(([key, value]) => !deepEqual(entries[key], value))
    .flatMap(([key, value]) => setting(under(place, key), [value]));
}

/** Adds each field that is absent, and so each rival member of a union. */
function inStruct(place: Place, examples: Examples): Change[] {
  const { value: members, type, path } = place;
  if (!isObject(members)) return [];
  const absent = fieldsOf(type).filter(([key]) => !(key in members));
  const added = absent.flatMap(([key, entry]) => {
    const target = under(place, key, type);
    const valid = (examples.get(target.field) ?? []).slice(0, isScalarType(entry.type) ? 2 : 1);
    return setting(target, [...firstValuesFor(entry.type, entry.enum ?? []), ...valid]);
  });
  return path.length <= 1 && !elementOf(type) ? [...added, ...setting(under(place, "misspelt"), [1])] : added;
}

function inMetadata(place: Place, kind: string, inDepth: boolean): Change[] {
  const maps = ["labels", "annotations"].flatMap((key) => {
    const map = { ...place, ...under(place, key, META), type: "{}string", value: {} };
    if (inDepth) return [...inMap(map, kind), ...setting(under(map, "other"), ["Bad Value!", "a".repeat(64), 1])];
    return wellKnownEntries(key, map.type, kind).flatMap(([name, value]) => setting(under(map, name), [value]));
  });
  if (!inDepth) return maps;
  const special = Object.entries(METADATA).flatMap(([key, values]) => setting(under(place, key, META), values));
  return [...maps, ...special, ...setting(place, [undefined]), ...inStruct(place, new Map())];
}
