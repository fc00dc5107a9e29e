import type { Json } from "@hookrig/manifests";
import { getOwn } from "@hookrig/manifests/internal";
import { readSchema, type Schema, valuesSchema } from "@hookrig/openapi-defaults/internal";
import { KUBERNETES_FORMATS } from "./formats";
import { isIntOrString } from "./structure";

/** The schemas below one that describe a part of its value, each with its location. */
export function partSchemas(schema: Schema, at: string): [Schema, string][] {
  const parts = [...(schema.properties ?? [])].map(([key, part]): [Schema, string] => [
    part,
    `${at}.properties[${key}]`,
  ]);
  const values = valuesSchema(schema);
  if (values) parts.push([values, `${at}.additionalProperties`]);
  if (schema.items) parts.push([schema.items, `${at}.items`]);
  return parts;
}

/** The schemas below one that describe the same value, each with its location. */
export function branchSchemas(schema: Schema, at: string): [Schema, string][] {
  const branches = (["anyOf", "allOf", "oneOf"] as const).flatMap((keyword) =>
    (schema[keyword] ?? []).map((branch, index): [Schema, string] => [branch, `${at}.${keyword}[${index}]`]),
  );
  return schema.not ? [...branches, [schema.not, `${at}.not`]] : branches;
}

/** A CRD's schema as the server validates by it: int-or-string is a type, and an unknown format is none. */
export function readCrdSchema(document: Json, location: string): Schema {
  const root = readSchema(document, location, {});
  const prepare = (schema: Schema) => {
    if (isIntOrString(schema)) schema.type = ["integer", "string"];
    else if (schema.type?.[0] === "") delete schema.type;
    if (schema.format && !getOwn(KUBERNETES_FORMATS, schema.format.replaceAll("-", ""))) delete schema.format;
    for (const [below] of [...partSchemas(schema, ""), ...branchSchemas(schema, "")]) prepare(below);
  };
  prepare(root);
  return root;
}
