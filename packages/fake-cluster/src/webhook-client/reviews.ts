// What the answers to both kinds of review have in common.
import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn, isObject, quote } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import { groupOf } from "../registry/resource";
import { CallFailure } from "./failure";

export interface Expected {
  apiVersion: string;
  kind: string;
  uid: string;
}

type Scalar = "string" | "bool" | "int32" | "[]uint8";

/** A Go type: a scalar, a list or a map of one type, a struct, or anything. */
export type GoType =
  Scalar | "any" | { list: GoType } | { map: GoType } | { struct: string; fields: Record<string, GoType> };

const CAUSE: GoType = { struct: "StatusCause", fields: { reason: "string", message: "string", field: "string" } };
const DETAILS: GoType = {
  struct: "StatusDetails",
  fields: {
    name: "string",
    group: "string",
    kind: "string",
    uid: "string",
    causes: { list: CAUSE },
    retryAfterSeconds: "int32",
  },
};
export const STATUS: GoType = {
  struct: "Status",
  fields: { status: "string", message: "string", reason: "string", code: "int32", details: DETAILS },
};

/** A value as Go decodes it, without unknown fields. Throws a CallFailure in Go's words if it does not fit. */
export function asGoType(value: Json, type: GoType, struct = "", path: string[] = []): Json {
  if (value === null || type === "any") return value;
  if (typeof type === "string") {
    if (type === "[]uint8" && typeof value === "string") checkBase64(value);
    if (fits(value, type)) return value;
  } else if ("list" in type) {
    if (Array.isArray(value)) return value.map((item) => asGoType(item, type.list, struct, path));
  } else if (isObject(value)) {
    const members = Object.entries(value).flatMap(([key, member]) => {
      if ("map" in type) return [[key, asGoType(member, type.map, struct, path)]];
      const field = getOwn(type.fields, key);
      return field ? [[key, asGoType(member, field, type.struct, [...path, key])]] : [];
    });
    return Object.fromEntries(members);
  }
  const place = [struct, ...path].join(".");
  throw new CallFailure(
    `json: cannot unmarshal ${jsonTypeOf(value)} into Go struct field ${place} of type ${nameOf(type)}`,
  );
}

export function jsonTypeOf(value: Json): string {
  return Array.isArray(value) ? "array" : typeof value === "boolean" ? "bool" : typeof value;
}

function fits(value: Json, type: Scalar): boolean {
  if (type === "int32") return typeof value === "number" && value === (value | 0);
  return typeof value === (type === "bool" ? "boolean" : "string");
}

function nameOf(type: GoType): string {
  if (typeof type === "string") return type;
  if ("list" in type) return `[]${nameOf(type.list)}`;
  return "map" in type ? `map[string]${nameOf(type.map)}` : `v1.${type.struct}`;
}

/** Go reads across line breaks, as the `base64` command prints them, and demands the padding. */
function checkBase64(text: string): void {
  const { length } = text.replace(/[\r\n]/g, "");
  let at = text.search(/[^A-Za-z0-9+/=\r\n]|=[\r\n]*[^=\r\n]/);
  if (at < 0 && length % 4 !== 0) at = text.length - (length % 4);
  if (at >= 0) throw new CallFailure(`illegal base64 data at input byte ${at}`);
}

/** An answer in v1 must have the review's type and uid. The two kinds differ in which they look at `first`. */
export function envelopeProblem(answer: JsonObject, expected: Expected, first: "uid" | "type"): string | undefined {
  const root = Field.of(answer);
  const [wanted, given] = [
    typeText(expected),
    typeText({ apiVersion: root.at("apiVersion").text, kind: root.at("kind").text }),
  ];
  const uid = root.at("response.uid").text;
  const ofType = wanted === given ? undefined : `expected webhook response of ${wanted}, got ${given}`;
  const ofUid = uid === expected.uid ? undefined : `expected response.uid=${quote(expected.uid)}, got ${quote(uid)}`;
  return first === "uid" ? (ofUid ?? ofType) : (ofType ?? (root.at("response").isSet ? ofUid : undefined));
}

/** As Go prints a group, a version and a kind. */
export function typeText({ apiVersion, kind }: Pick<Expected, "apiVersion" | "kind">): string {
  return `${groupOf(apiVersion)}/${apiVersion.slice(apiVersion.indexOf("/") + 1)}, Kind=${kind}`;
}
