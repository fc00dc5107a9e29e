import type { Json, JsonObject } from "@hookrig/manifests";

export type ScalarType =
  "string" | "byte" | "boolean" | "int32" | "int64" | "number" | "Time" | "MicroTime" | "Quantity" | "IntOrString";

/** The structure of a type: what decoding, strategic merge and server-side apply know of it. */
export interface Shape {
  /** "any" takes a scalar, a list or an object. */
  form: "object" | "list" | "scalar" | "any";
  scalar: ScalarType | undefined;
  /** The declared fields of an object, prepared on first use. */
  fields(): ReadonlyMap<string, Field>;
  /** The items of a list, or the values under an object's undeclared keys if it takes any. */
  element: Shape | undefined;
  /** For server-side apply: an object that is owned and replaced whole. */
  atomic: boolean;
  /** For server-side apply: the sorted fields that identify a list's items, none for a set. Absent if it is atomic. */
  keys: readonly string[] | undefined;
  keyDefaults: JsonObject | undefined;
  /** The Go type, as the server's messages name it. A custom resource's own shapes have none. */
  goType: string | undefined;
  /** For a value with a Go decoder of its own: the struct into which it reads an object, silently dropping the rest. */
  readsObjectAs: Shape | undefined;
}

export interface Field {
  shape: Shape;
  pointer?: boolean;
  omitEmpty?: boolean;
  omitZero?: boolean;
  patchStrategy?: string | undefined;
  patchMergeKey?: string | undefined;
}

const NO_FIELDS: ReadonlyMap<string, Field> = /* @__PURE__ */ new Map();
const noFields = () => NO_FIELDS;

/** Every shape has every property, so that the walks over them stay monomorphic. */
export function makeShape(form: Shape["form"], parts: Partial<Shape> = {}): Shape {
  return {
    form,
    scalar: parts.scalar,
    fields: parts.fields ?? noFields,
    element: parts.element,
    atomic: parts.atomic ?? false,
    keys: parts.keys,
    keyDefaults: parts.keyDefaults,
    goType: parts.goType,
    readsObjectAs: parts.readsObjectAs,
  };
}

/** Data that no schema describes: its objects merge key by key, and its lists are atomic. */
export const UNTYPED: Shape = /* @__PURE__ */ (() => {
  const shape = makeShape("any");
  shape.element = shape;
  return shape;
})();

export function shapeUnder(object: Shape, key: string): Shape {
  return object.fields().get(key)?.shape ?? object.element ?? UNTYPED;
}

export function lazily<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function isEmpty(value: Json | undefined): boolean {
  if (typeof value !== "object" || value === null) return value === undefined || value === null;
  if (Array.isArray(value)) return value.length === 0;
  for (const _ in value) return false;
  return true;
}
