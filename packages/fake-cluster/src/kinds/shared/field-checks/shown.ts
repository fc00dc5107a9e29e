// In a message the server prints a struct with Go's names for its fields, in their order, and with those that are unset.
import type { Json, JsonObject } from "@hookrig/manifests";
import type { Field } from "../../../fields/field";

/** `zeros` gives each of Go's names the value that it has when unset. */
export function asStruct(field: Field, zeros: JsonObject): Json {
  if (!field.exists) return null;
  const given = new Map(field.keys.map((key) => [key.toLowerCase(), field.key(key).value]));
  return Object.fromEntries(Object.entries(zeros).map(([name, zero]) => [name, given.get(name.toLowerCase()) ?? zero]));
}

/** As `invalid`, but the keys of `shown` keep their order. */
export function reportInvalid(field: Field, shown: Json, detail: string): void {
  const message = `Invalid value: ${JSON.stringify(shown)}: ${detail}`;
  field.report({ type: "FieldValueInvalid", field: field.path, message });
}

export function reportDuplicate(field: Field, shown: Json, detail?: string): void {
  const message = `Duplicate value: ${JSON.stringify(shown)}${detail ? `: ${detail}` : ""}`;
  field.report({ type: "FieldValueDuplicate", field: field.path, message });
}
