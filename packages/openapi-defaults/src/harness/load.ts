import { dirname, resolve } from "node:path";
import type { Json, JsonObject } from "@hookrig/manifests";
import { InputError, isObject, toPath } from "@hookrig/manifests/internal";
import { DISK, type Files, parseSchemaFile } from "../files/schema-file";

/** A YAML or JSON schema as plain data, with the file that its `x-extend` names folded in. `$ref` is left as it is. */
export function loadOpenAPISchema(path: string | URL): JsonObject {
  return readOpenAPISchema(toPath(path), DISK);
}

export function readOpenAPISchema(path: string, files: Files, children: string[] = []): JsonObject {
  const schema = parseSchemaFile(files.read(path), path);
  const parentName = isObject(schema["x-extend"]) ? schema["x-extend"].schema : undefined;
  if (typeof parentName !== "string" || parentName === "") return schema;
  const [parentPath, chain] = [resolve(dirname(path), parentName), [...children, path]];
  if (chain.includes(parentPath)) {
    throw new InputError(
      `x-extend leads in a circle: ${[...chain, parentPath].join(" → ")}. Remove one of these links.`,
    );
  }
  if (!files.exists(parentPath)) {
    throw new InputError(
      `${path}: x-extend names ${JSON.stringify(parentName)}, but there is no file ${parentPath}. Add it, or remove x-extend.`,
    );
  }
  return extend(schema, readOpenAPISchema(parentPath, files, chain));
}

function extend(schema: JsonObject, parent: JsonObject): JsonObject {
  const inherited = Object.entries(parent).filter(([key]) => /^(x-.|title$|description$)/.test(key));
  const result = { ...Object.fromEntries(inherited), ...schema };
  const asMap = (value: Json | undefined) => (isObject(value) ? value : {});
  for (const key of ["properties", "patternProperties", "definitions"]) {
    if (parent[key] || schema[key]) result[key] = { ...asMap(parent[key]), ...asMap(schema[key]) };
  }
  const names = [parent.required, schema.required].filter(Array.isArray).flat();
  if (parent.required || schema.required)
    result.required = [...new Set(names.filter((name) => typeof name === "string"))];
  return result;
}
