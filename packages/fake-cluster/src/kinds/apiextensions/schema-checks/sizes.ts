import { memoizeByObject } from "@hookrig/manifests/internal";
import { type Schema, valuesSchema } from "@hookrig/openapi-defaults/internal";
import { celTypeOf } from "../../../custom-schemas/rules/self";
import { isIntOrString, typeOf } from "../../../custom-schemas/structure";

const MAX_REQUEST_BYTES = 3 * 1024 * 1024;
const SHORTEST_BY_FORMAT = new Map(Object.entries({ duration: 3, date: 12, "date-time": 21 }));

/** The fewest bytes in which JSON can write a value of this schema. */
const shortestText = memoizeByObject((schema: Schema): number => {
  const type = typeOf(schema);
  if (type === "string") return SHORTEST_BY_FORMAT.get(schema.format ?? "") ?? 2;
  if (type !== "object" && type !== "array") return type === "boolean" ? 4 : 1;
  const needed = [...(schema.properties ?? [])].filter(
    ([key, part]) => schema.required?.includes(key) && part.default === undefined && celTypeOf(part),
  );
  return needed.reduce((sum, [key, part]) => sum + Buffer.byteLength(key) + 4 + shortestText(part), 2);
});

/** How many values of this schema fit in one request. */
export const mostPerRequest = (schema: Schema) => Math.floor(MAX_REQUEST_BYTES / (shortestText(schema) + 1));

/** The size that the server assumes of a string, list or map at worst; 0 for other values. */
export function largestSize(schema: Schema): number {
  const room = MAX_REQUEST_BYTES - 2;
  const values = valuesSchema(schema);
  if (schema.items) return schema.maxItems ?? Math.floor(room / (shortestText(schema.items) + 1));
  if (values) return schema.maxProperties ?? Math.floor(room / (shortestText(values) + 6));
  const isText = isIntOrString(schema) || (typeOf(schema) === "string" && !SHORTEST_BY_FORMAT.has(schema.format ?? ""));
  if (!isText) return 0;
  if (schema.maxLength !== undefined) return schema.maxLength * (schema.format === "byte" ? 1 : 4);
  return schema.enum?.length
    ? schema.enum.reduce<number>((most, item) => Math.max(most, typeof item === "string" ? item.length : 0), 0)
    : room;
}
