import type { JsonObject } from "@hookrig/manifests";
import { type CrdSchema, compileCrdSchema } from "../crd/compile";

const compiled = new WeakMap<JsonObject, CrdSchema>();

/** Compiled once, however many clusters have the definition. */
export function schemaOf(version: { schema?: JsonObject | undefined } | undefined): CrdSchema | undefined {
  if (!version?.schema) return undefined;
  const schema = compiled.get(version.schema) ?? compileCrdSchema(version.schema);
  compiled.set(version.schema, schema);
  return schema;
}
