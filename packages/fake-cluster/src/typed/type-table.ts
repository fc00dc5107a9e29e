import type { Json, JsonObject } from "@hookrig/manifests";
import { rowReader } from "./rows";
import { TYPE_ROWS } from "./types.data";

export interface FieldEntry {
  /** A primitive, another type's name, `[]T` for a list or `{}T` for a map. */
  type: string;
  listType?: string;
  listMapKeys?: string[];
  keyDefaults?: JsonObject;
  mapType?: string;
  patchStrategy?: string;
  patchMergeKey?: string;
  default?: Json;
  enum?: string[];
}

/** A struct, or with `type` a scalar or free-form type. */
export interface TypeEntry {
  type?: string;
  gvk?: [string, string, string];
  mapType?: string;
  required?: string[];
  fields?: Record<string, string | FieldEntry>;
  /**
   * What OpenAPI does not tell of the fields, separated by spaces. After a key, `*` marks a pointer, `!` no omitempty,
   * `?` omitzero, and `=T` a Go type with a name of its own.
   */
  go?: string;
}

/** A built-in type by its name, such as `core.v1.PodSpec`. */
export const typeEntry = /* @__PURE__ */ rowReader<TypeEntry>(TYPE_ROWS);

export function fieldEntries(type: TypeEntry): [string, FieldEntry][] {
  return Object.entries(type.fields ?? {}).map(([key, field]) => [
    key,
    typeof field === "string" ? { type: field } : field,
  ]);
}

/** The name under which the table would hold a built-in kind. */
export function typeNameOf(apiVersion: string, kind: string): string {
  if (kind === "DeleteOptions" || kind === "Status") return `meta.v1.${kind}`;
  const [group = "", version] = apiVersion.split("/");
  return version === undefined ? `core.${apiVersion}.${kind}` : `${group.split(".")[0]}.${version}.${kind}`;
}
