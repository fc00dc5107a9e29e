import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { memberSchema, type Schema } from "@hookrig/openapi-defaults/internal";
import { childField } from "../fields/errors";
import { pruneMetadata } from "./embedded";
import { rewriteItems, rewriteMembers } from "./rewrite";
import { isEmbedded, keepsUnknown, META_KEYS } from "./structure";

/** The paths of what was dropped. The server lists those within embedded resources' metadata last. */
export interface Unknown {
  fields: string[];
  inMetadata: string[];
}

/** Drops the fields that the schema does not know, adding their paths to `unknown`, and the nulls that it forbids. */
export function pruneValue(value: Json, schema: Schema, field: string, unknown: Unknown, keepAll = false): Json {
  const keeps = keepAll || keepsUnknown(schema);
  if (isObject(value)) return pruneObject(value, schema, field, unknown, { keeps, isRoot: false });
  if (!Array.isArray(value) || (keeps && !schema.items)) return value;
  return rewriteItems(value, (item, index) =>
    pruneValue(item, schema.items ?? {}, `${field}[${index}]`, unknown, keeps),
  );
}

export function pruneResource(object: JsonObject, schema: Schema, unknown: Unknown): JsonObject {
  return pruneObject(object, schema, "", unknown, { keeps: keepsUnknown(schema), isRoot: true });
}

function pruneObject(
  object: JsonObject,
  schema: Schema,
  field: string,
  unknown: Unknown,
  { keeps, isRoot }: { keeps: boolean; isRoot: boolean },
): JsonObject {
  return rewriteMembers(object, (member, key) => {
    if (isRoot && META_KEYS.includes(key)) return member;
    const below = memberSchema(schema, key);
    if (member === null && below && !below.nullable && below.default === undefined) return undefined;
    if (isEmbedded(schema) && META_KEYS.includes(key)) {
      return key === "metadata" ? pruneMetadata(member, childField(field, key), unknown.inMetadata) : member;
    }
    if (below || schema.additionalProperties !== undefined) {
      return typeof member === "object" ? pruneValue(member, below ?? {}, childField(field, key), unknown) : member;
    }
    if (keeps) return member;
    unknown.fields.push(childField(field, key));
    return undefined;
  });
}
