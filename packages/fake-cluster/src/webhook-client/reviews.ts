// What the answers to both kinds of review have in common.
import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn, isObject, quote } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import { groupOf } from "../registry/resource";

export interface Expected {
  apiVersion: string;
  kind: string;
  uid: string;
}

const isText = (value: Json) => typeof value === "string" || value === null;

const FITS = {
  string: isText,
  bool: (value: Json) => typeof value === "boolean",
  int32: (value: Json) => value === ((value as number) | 0),
  "[]byte": (value: Json) =>
    typeof value === "string" &&
    /^[\w+/]*={0,2}$/.test(unwrapped(value)) &&
    !value.includes("_") &&
    unwrapped(value).length % 4 === 0,
  "[]string": (value: Json) => Array.isArray(value) && value.every(isText),
  "[]object": (value: Json) => Array.isArray(value),
  "map[string]string": (value: Json) => isObject(value) && Object.values(value).every(isText),
};

/** Go reads base64 across line breaks, as the `base64` command prints it. */
function unwrapped(base64: string): string {
  return base64.replace(/[\r\n]/g, "");
}

/** The Go types of an object's fields. */
export interface Types {
  readonly [key: string]: keyof typeof FITS | Types;
}

export const STATUS_TYPES = {
  status: "string",
  message: "string",
  reason: "string",
  code: "int32",
  details: {
    name: "string",
    group: "string",
    kind: "string",
    uid: "string",
    causes: "[]object",
    retryAfterSeconds: "int32",
  },
} as const;

/** The first field that Go could not decode. */
export function misfitIn(object: JsonObject, types: Types, at = ""): string | undefined {
  for (const [key, type] of Object.entries(types)) {
    const value = getOwn(object, key) ?? null;
    if (value === null) continue;
    if (typeof type === "object" && isObject(value)) {
      const misfit = misfitIn(value, type, `${at}${key}.`);
      if (misfit) return misfit;
    } else if (typeof type === "object" || !FITS[type](value)) {
      if (type === "[]byte" && typeof value === "string") return `illegal base64 data in ${at}${key}`;
      const given = Array.isArray(value) ? "array" : typeof value === "boolean" ? "bool" : typeof value;
      return `json: cannot unmarshal ${given} into Go struct field ${at}${key} of type ${typeof type === "object" ? "struct" : type}`;
    }
  }
  return undefined;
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
