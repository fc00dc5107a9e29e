import type { FieldEntry, TypeEntry } from "../../../packages/fake-cluster/src/typed/type-table";
import { type GoField, type GoType, type GoTypes, jsonTag, noGoType, structOf, withoutPointer } from "./go-types";
import { refName, type Schema, type Schemas } from "./openapi";
import { byName, rowsConstant, shortName } from "./rows";

/** The text of `types.data.ts`. */
export function typesTable(version: string, schemas: Schemas, goTypes: GoTypes): string {
  const ids = new Map(Object.keys(goTypes.structs).map((id) => [shortName(id), id]));
  const rows = [...schemas].sort(byName).map(([name, schema]) => {
    const entry = typeEntry(schema, schemas);
    // Notes serve the decoding of a request, and no request holds a list kind.
    if (!entry.fields || entry.gvk?.[2].endsWith("List")) return [name, entry] as const;
    const id = ids.get(name);
    if (id === undefined) throw noGoType(name);
    return [name, { ...entry, go: goNotes(goTypes, id).join(" ") || undefined }] as const;
  });
  return `/**
 * The built-in types, as rows of \`TypeEntry\`: from the \`/openapi/v3\` of kube-apiserver ${version}, and for \`go\` from
 * reflection on its Go types.
 */
${rowsConstant("TYPE_ROWS", rows)}`;
}

function typeEntry(schema: Schema, schemas: Schemas): TypeEntry {
  if (!schema.properties) return { type: typeOf(schema) };
  // What every group serves, such as DeleteOptions, belongs to none.
  const [gvk, ...others] = schema["x-kubernetes-group-version-kind"] ?? [];
  const fields = Object.entries(schema.properties).map(([key, field]) => [key, fieldEntry(field, schemas)]);
  return {
    gvk: gvk && others.length === 0 ? [gvk.group, gvk.version, gvk.kind] : undefined,
    mapType: schema["x-kubernetes-map-type"],
    required: schema.required,
    fields: Object.fromEntries(fields),
  };
}

function fieldEntry(field: Schema, schemas: Schemas): string | FieldEntry {
  const details = {
    listType: field["x-kubernetes-list-type"],
    listMapKeys: field["x-kubernetes-list-map-keys"],
    mapType: field["x-kubernetes-map-type"],
    patchStrategy: field["x-kubernetes-patch-strategy"],
    patchMergeKey: field["x-kubernetes-patch-merge-key"],
    // Every struct that is no pointer has the default {}, which tells nothing.
    default: JSON.stringify(field.default) === "{}" ? undefined : field.default,
    enum: field.enum,
    keyDefaults: keyDefaults(field, schemas),
  };
  const type = typeOf(field);
  return Object.values(details).some((detail) => detail !== undefined) ? { type, ...details } : type;
}

function keyDefaults(list: Schema, schemas: Schemas): FieldEntry["keyDefaults"] {
  const item = schemas.get(refName(list.items ?? {}) ?? "");
  const defaults = (list["x-kubernetes-list-map-keys"] ?? [])
    .map((key) => [key, item?.properties?.[key]?.default])
    .filter(([, value]) => value !== undefined);
  return defaults.length > 0 ? Object.fromEntries(defaults) : undefined;
}

function typeOf(schema: Schema): string {
  if (schema.oneOf) return schema.oneOf.map(typeOf).join("|");
  if (schema.items) return `[]${typeOf(schema.items)}`;
  if (schema.additionalProperties) return `{}${typeOf(schema.additionalProperties)}`;
  if (schema.type === "number") return "number";
  return refName(schema) ?? schema.format ?? schema.type ?? "any";
}

/** The parts of `TypeEntry.go`, in the order of the Go fields. */
function goNotes(goTypes: GoTypes, id: string | undefined): string[] {
  return structOf(goTypes, id).fields.flatMap((field) => {
    const { key, options } = jsonTag(field);
    if (key === "") return goNotes(goTypes, withoutPointer(field.type).id);
    const note = marksOf(field, options);
    return key === "-" || note === "" ? [] : [key + note];
  });
}

function marksOf({ type }: GoField, options: string[]): string {
  const target = withoutPointer(type);
  return [
    type === target ? "" : "*",
    options.includes("omitempty") ? "" : "!",
    options.includes("omitzero") ? "?" : "",
    hasNameUnknownToOpenApi(target) ? `=${target.text}` : "",
  ].join("");
}

function hasNameUnknownToOpenApi(type: GoType): boolean {
  if (type.id !== undefined) return type.kind !== "struct";
  return [type.key, type.element].some((part) => part && hasNameUnknownToOpenApi(part));
}
