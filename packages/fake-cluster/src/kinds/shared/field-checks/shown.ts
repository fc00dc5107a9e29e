// In a message the server prints a struct with Go's names for its fields, in their order, and with those that are unset.
import type { Json } from "@hookrig/manifests";
import type { Field } from "../../../fields/field";

/** The Go names of a struct's fields, each with the value that it has when unset, or with its own layout. */
export interface Layout {
  [name: string]: Layout | "" | 0 | false | null;
}

/** For one struct, or a list of them. */
export function asStruct(field: Field, layout: Layout): Json {
  if (Array.isArray(field.value)) return field.each().map((item) => asStruct(item, layout));
  if (!field.exists) return null;
  const keys = new Map(field.keys.map((key) => [key.toLowerCase(), key]));
  const entries = Object.entries(layout).map(([name, inner]) => {
    const member = field.key(keys.get(name.toLowerCase()) ?? name);
    return [name, inner ? asStruct(member, inner) : (inPrintedOrder(member) ?? inner)];
  });
  return Object.fromEntries(entries);
}

/** Go sorts the keys of a map. */
export function inPrintedOrder(field: Field): Json | undefined {
  if (field.keys.length === 0) return field.value;
  const isMap = field.keys.every((key) => typeof field.key(key).value === "string");
  return Object.fromEntries(
    (isMap ? field.keys.sort() : field.keys).map((key) => [key, inPrintedOrder(field.key(key)) ?? null]),
  );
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
