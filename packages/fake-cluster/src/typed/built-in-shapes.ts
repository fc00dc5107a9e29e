import { type Field, lazily, makeShape, type ScalarType, type Shape, UNTYPED } from "./shape";
import { type FieldEntry, fieldEntries, typeEntry, typeNameOf } from "./type-table";

const SCALARS: Record<string, [ScalarType, goType: string]> = {
  string: ["string", "string"],
  byte: ["byte", "[]uint8"],
  boolean: ["boolean", "bool"],
  int32: ["int32", "int32"],
  int64: ["int64", "int64"],
  number: ["number", "float64"],
  "meta.v1.Time": ["Time", "v1.Time"],
  "meta.v1.MicroTime": ["MicroTime", "v1.MicroTime"],
  "resource.Quantity": ["Quantity", "resource.Quantity"],
  "intstr.IntOrString": ["IntOrString", "intstr.IntOrString"],
};

const byName = new Map<string, Shape>();
const byApiVersion = new Map<string, Map<string, Shape>>();

/** The shape of a built-in kind (Scale, Eviction and DeleteOptions too). */
export function builtInShape(apiVersion: string, kind: string): Shape {
  const known = byApiVersion.get(apiVersion)?.get(kind);
  if (known) return known;
  const shape = namedShape(typeNameOf(apiVersion, kind));
  byApiVersion.set(apiVersion, (byApiVersion.get(apiVersion) ?? new Map()).set(kind, shape));
  return shape;
}

export function namedShape(name: string): Shape {
  let shape = byName.get(name);
  if (!shape) {
    shape = prepareNamed(name);
    byName.set(name, shape);
  }
  return shape;
}

function prepareNamed(name: string): Shape {
  const scalar = SCALARS[name];
  if (scalar) return makeShape("scalar", { scalar: scalar[0], goType: scalar[1] });
  const entry = typeEntry(name);
  if (!entry) return UNTYPED;
  const goType = name.split(".").slice(-2).join(".");
  if (name.endsWith(".CustomResourceSubresourceStatus")) return makeShape("object", { goType });
  if (!entry.fields) {
    const readsObjectAs = name.includes("PropsOr") ? namedShape("apiextensions.v1.JSONSchemaProps") : undefined;
    return makeShape("any", { goType, atomic: true, element: UNTYPED, readsObjectAs });
  }
  const fields = lazily(() => {
    const notes = goNotes(entry.go ?? "");
    return new Map(fieldEntries(entry).map(([key, field]) => [key, prepareField(field, notes.get(key))]));
  });
  return makeShape("object", { goType, fields, atomic: entry.mapType === "atomic" });
}

function goNotes(text: string): Map<string, { marks: string; goType: string | undefined }> {
  const notes = text.matchAll(/([^ *!?=]+)([*!?]*)(?:=(\S+))?/g);
  return new Map(Array.from(notes, ([, key = "", marks = "", goType]) => [key, { marks, goType }]));
}

function prepareField(entry: FieldEntry, note?: { marks: string; goType: string | undefined }): Field {
  const { marks = "", goType } = note ?? {};
  const base = shapeOfType(entry.type, goType);
  const atomic = entry.mapType ? entry.mapType === "atomic" : base.atomic;
  const keys = listKeys(entry.listType, entry.listMapKeys);
  const plain = atomic === base.atomic && !keys;
  return {
    shape: plain ? base : makeShape(base.form, { ...base, atomic, keys, keyDefaults: entry.keyDefaults }),
    pointer: marks.includes("*"),
    omitEmpty: !marks.includes("!"),
    omitZero: marks.includes("?"),
    patchStrategy: entry.patchStrategy,
    patchMergeKey: entry.patchMergeKey,
  };
}

export function listKeys(listType: unknown, mapKeys: unknown): string[] | undefined {
  if (listType === "set") return [];
  return listType === "map" && Array.isArray(mapKeys) ? mapKeys.map(String).sort() : undefined;
}

function shapeOfType(type: string, goType: string | undefined): Shape {
  const isList = type.startsWith("[]");
  if (isList || type.startsWith("{}")) {
    const element = shapeOfType(type.slice(2), goType?.match(/^(?:map)?\[[^\]]*\](.+)/)?.[1]);
    const spelledOut = `${isList ? "[]" : "map[string]"}${element.goType}`;
    return makeShape(isList ? "list" : "object", { element, goType: goType ?? spelledOut });
  }
  const shape = namedShape(type);
  return goType ? makeShape(shape.form, { ...shape, goType }) : shape;
}
