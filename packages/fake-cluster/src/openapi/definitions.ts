import type { JsonObject } from "@hookrig/manifests";
import { setOwn } from "@hookrig/manifests/internal";
import { type FieldEntry, fieldEntries, type TypeEntry, typeEntry } from "../typed/type-table";

const PACKAGES: Record<string, string> = {
  meta: "io.k8s.apimachinery.pkg.apis",
  intstr: "io.k8s.apimachinery.pkg.util",
  runtime: "io.k8s.apimachinery.pkg",
  apiextensions: "io.k8s.apiextensions-apiserver.pkg.apis",
  apiregistration: "io.k8s.kube-aggregator.pkg.apis",
};

const PRIMITIVES: Record<string, JsonObject> = {
  string: { type: "string" },
  boolean: { type: "boolean" },
  byte: { type: "string", format: "byte" },
  "date-time": { type: "string", format: "date-time" },
  int32: { type: "integer", format: "int32" },
  int64: { type: "integer", format: "int64" },
  number: { type: "number", format: "double" },
  object: { type: "object" },
  any: {},
};

/** The named schemas of one document, gathered as they are referred to. */
export class Definitions {
  readonly schemas: JsonObject = {};

  constructor(readonly version: 2 | 3) {}

  /** Adds a schema, and gives a reference to it. */
  add(name: string, schema: JsonObject): JsonObject {
    setOwn(this.schemas, name, schema);
    return this.reference(name);
  }

  /** A schema for a type as the type table spells it. */
  builtIn(type: string): JsonObject {
    if (type.startsWith("[]")) return { type: "array", items: this.builtIn(type.slice(2)) };
    if (type.startsWith("{}")) return { type: "object", additionalProperties: this.builtIn(type.slice(2)) };
    const primitive = PRIMITIVES[type];
    if (primitive) return primitive;
    const entry = typeEntry(type);
    if (!entry) return this.eitherOf(type.split("|"));
    const name = definitionName(type);
    if (!this.schemas[name]) {
      // A type may hold itself.
      this.schemas[name] = {};
      this.schemas[name] = entry.type ? this.builtIn(entry.type) : this.struct(entry);
    }
    return this.reference(name);
  }

  private reference(name: string): JsonObject {
    return { $ref: `#/${this.version === 2 ? "definitions" : "components/schemas"}/${name}` };
  }

  private eitherOf(types: string[]): JsonObject {
    const format: JsonObject = types.includes("integer") ? { format: "int-or-string" } : {};
    return this.version === 2 ? { type: "string", ...format } : { oneOf: types.map((type) => ({ type })), ...format };
  }

  private struct(entry: TypeEntry): JsonObject {
    const [group, version, kind] = entry.gvk ?? [];
    return defined({
      type: "object",
      required: entry.required,
      properties: Object.fromEntries(fieldEntries(entry).map(([key, field]) => [key, this.field(field)])),
      "x-kubernetes-map-type": entry.mapType,
      "x-kubernetes-group-version-kind": entry.gvk && [defined({ group, kind, version })],
    });
  }

  private field(field: FieldEntry): JsonObject {
    const schema = this.builtIn(field.type);
    const isV3 = this.version === 3;
    return defined({
      // Version 3 ignores whatever stands beside a reference.
      ...(isV3 && schema.$ref ? { allOf: [schema] } : schema),
      default: isV3 ? field.default : undefined,
      enum: field.enum,
      "x-kubernetes-list-type": field.listType,
      "x-kubernetes-list-map-keys": field.listMapKeys,
      "x-kubernetes-map-type": field.mapType,
      "x-kubernetes-patch-strategy": field.patchStrategy,
      "x-kubernetes-patch-merge-key": field.patchMergeKey,
    });
  }
}

function definitionName(type: string): string {
  if (type === "resource.Quantity") return "io.k8s.apimachinery.pkg.api.resource.Quantity";
  return `${PACKAGES[type.slice(0, type.indexOf("."))] ?? "io.k8s.api"}.${type}`;
}

export function defined(members: Partial<JsonObject>): JsonObject {
  const object: JsonObject = {};
  for (const key in members) {
    const value = members[key];
    if (value !== undefined) setOwn(object, key, value);
  }
  return object;
}
