import type { Json, JsonObject } from "@hookrig/manifests";
import { marshal } from "@hookrig/manifests/internal";
import { since } from "./age";
import { age, type Column, nameColumn } from "./column";
import { compileJsonPath } from "./json-path";
import { numberAt, textAt } from "./read";

/** The columns of a custom kind, from its `additionalPrinterColumns`. */
export function printerColumns(declared: readonly JsonObject[] = []): Column[] {
  return [nameColumn(), ...(declared.length > 0 ? declared.map(printerColumn) : [{ ...age(), type: "date" }])];
}

function printerColumn(declared: JsonObject): Column {
  const path = textAt(declared, "jsonPath");
  const type = textAt(declared, "type");
  const find = compileJsonPath(path);
  return {
    name: textAt(declared, "name"),
    type,
    format: textAt(declared, "format"),
    description: textAt(declared, "description") || `Custom resource definition column (in JSONPath format): ${path}`,
    priority: numberAt(declared, "priority"),
    cell: (object, now) => cellOf(find(object)[0], type, now),
  };
}

/** A value of another type than its column's gives an empty cell. */
function cellOf(value: Json | undefined, type: string, now: Date): Json {
  if (value === undefined) return null;
  if (type === "string") return typeof value === "string" ? value : value === null ? "<no value>" : marshal(value);
  if (type === "integer") return typeof value === "number" ? Math.trunc(value) : null;
  if (type !== "date") return typeof value === type ? value : null;
  if (typeof value !== "string") return null;
  return value === "" || /^\d{4}-\d\d-\d\dT/.test(value) ? since(value, now) : "<invalid>";
}
