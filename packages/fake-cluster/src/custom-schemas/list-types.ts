import type { Json } from "@hookrig/manifests";
import { isObject, sortedJson } from "@hookrig/manifests/internal";
import type { Schema } from "@hookrig/openapi-defaults/internal";
import { duplicate, type FieldError, invalid } from "../fields/errors";
import { itemKeys, listTypeOf, visitCollections } from "./structure";

/** The repeated items of every list of type `set` or `map`. */
export function checkListTypes(root: Schema, rootValue: Json): FieldError[] {
  const errors: FieldError[] = [];
  visitCollections(root, rootValue, "", (schema, list, field) => {
    const type = listTypeOf(schema);
    if (!Array.isArray(list) || (type !== "set" && type !== "map")) return;
    const stray = type === "map" ? list.findIndex((item) => item !== null && !isObject(item)) : -1;
    if (stray >= 0) {
      errors.push(invalid(`${field}[${stray}]`, list[stray], "must be an object for an array of list-type map"));
      return;
    }
    const counts = new Map<string, number>();
    for (const [index, item] of list.entries()) {
      const identity = type === "map" ? itemKeys(schema, item) : item;
      const text = sortedJson(identity);
      const count = (counts.get(text) ?? 0) + 1;
      counts.set(text, count);
      if (count === 2) errors.push(duplicate(`${field}[${index}]`, identity));
    }
  });
  return errors;
}
