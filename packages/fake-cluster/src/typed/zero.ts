import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { type Field, isEmpty, type Shape } from "./shape";

/** What Go encodes for a value that was never set. */
export function zeroOf(shape: Shape): Json {
  switch (shape.scalar) {
    case "string":
      return "";
    case "boolean":
      return false;
    case "int32":
    case "int64":
    case "number":
    case "IntOrString":
      return 0;
    case "Quantity":
      return "0";
    default:
      return isStruct(shape) ? zeroStruct(shape) : null;
  }
}

export function zeroStruct(shape: Shape): JsonObject {
  const struct: JsonObject = {};
  for (const [key, field] of alwaysEncoded(shape)) struct[key] = unsetValue(field);
  return struct;
}

export function unsetValue(field: Field): Json {
  return field.pointer ? null : zeroOf(field.shape);
}

export function isStruct(shape: Shape): boolean {
  return shape.form === "object" && !shape.element;
}

/** Whether Go leaves out a field that holds `value`. It never leaves out a struct, and times and quantities are such. */
export function isOmitted(field: Field, value: Json): boolean {
  if (!field.omitEmpty) return false;
  if (field.pointer || field.omitZero) return value === null;
  const { shape } = field;
  switch (shape.scalar) {
    case undefined:
      return shape.form !== "any" && !isStruct(shape) && isEmpty(value);
    case "Time":
    case "MicroTime":
    case "Quantity":
    case "IntOrString":
      return false;
    default:
      return !value;
  }
}

const alwaysEncodedFields = new WeakMap<Shape, [string, Field][]>();

/** The fields that appear even when they were never set. */
export function alwaysEncoded(struct: Shape): readonly [string, Field][] {
  let fields = alwaysEncodedFields.get(struct);
  if (!fields) {
    fields = [...struct.fields()].filter(([, field]) => field.omitEmpty !== undefined && !isOmitted(field, null));
    alwaysEncodedFields.set(struct, fields);
  }
  return fields;
}

/** Adds, in place and all the way down, the fields that Go always encodes. A value of the wrong type is passed over. */
export function addZeros(value: Json | undefined, shape: Shape): void {
  const { form, element } = shape;
  if (form === "list" && element && Array.isArray(value)) for (const item of value) addZeros(item, element);
  if (form !== "object" || !isObject(value)) return;
  for (const key in value) {
    const below = element ?? shape.fields().get(key)?.shape;
    if (below) addZeros(value[key], below);
  }
  for (const [key, field] of alwaysEncoded(shape)) value[key] ??= unsetValue(field);
}
