import {
  dnsLabelProblems,
  labelValueProblems,
  letterLabelProblems,
  pathSegmentProblems,
  qualifiedNameProblems,
} from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import type { Schema } from "@hookrig/openapi-defaults/internal";
import { childField, type FieldError, invalid, required } from "../fields/errors";
import { rewriteMembers } from "./rewrite";
import { isEmbedded, visitCollections } from "./structure";

const isText = (value: Json) => typeof value === "string";
const isTextMap = (value: Json) =>
  isObject(value) && Object.values(value).every((item) => item === null || isText(item));

const METADATA_FIELDS = new Map<string, (value: Json) => boolean>([
  ["name", isText],
  ["generateName", isText],
  ["namespace", isText],
  ["selfLink", isText],
  ["uid", isText],
  ["resourceVersion", isText],
  ["generation", Number.isInteger],
  ["creationTimestamp", isText],
  ["deletionTimestamp", isText],
  ["deletionGracePeriodSeconds", Number.isInteger],
  ["labels", isTextMap],
  ["annotations", isTextMap],
  ["ownerReferences", Array.isArray],
  ["finalizers", Array.isArray],
  ["managedFields", Array.isArray],
]);

/** An embedded resource's metadata passes through Go's ObjectMeta, which keeps only its own, non-empty fields. */
export function pruneMetadata(metadata: Json, field: string, unknown: string[]): Json {
  if (!isObject(metadata)) return metadata;
  return rewriteMembers(metadata, (member, key) => {
    const fits = METADATA_FIELDS.get(key);
    if (!fits) unknown.push(childField(field, key));
    if (!fits || member === null) return undefined;
    const isEmpty = typeof member === "object" ? Object.keys(member).length === 0 : member === "";
    return fits(member) && (isEmpty || (key === "generation" && member === 0)) ? undefined : member;
  });
}

/** What is wrong with the type and metadata of each embedded resource. */
export function checkEmbeddedResources(root: Schema, rootValue: Json, rootField: string): FieldError[] {
  const errors: FieldError[][] = [];
  visitCollections(root, rootValue, rootField, (schema, value, field) => {
    if (!isEmbedded(schema) || !isObject(value)) return;
    errors.push(checkTypeMeta(value, field), checkMetadata(value.metadata ?? {}, childField(field, "metadata")));
  });
  return errors.flat();
}

function checkTypeMeta(resource: JsonObject, parent: string): FieldError[] {
  return ["apiVersion", "kind"].flatMap((key) => {
    const [field, value] = [childField(parent, key), resource[key]];
    if (value === undefined) return required(field);
    if (typeof value !== "string") return invalid(field, value, "must be a string");
    if (value === "") return invalid(field, value, "must not be empty");
    if (key === "apiVersion") {
      return value.split("/").length > 2 ? invalid(field, value, `unexpected GroupVersion string: ${value}`) : [];
    }
    const reasons = letterLabelProblems(value.toLowerCase()).join(",");
    return reasons === "" ? [] : invalid(field, value, `may have mixed case, but should otherwise match: ${reasons}`);
  });
}

function checkMetadata(metadata: Json, field: string): FieldError[] {
  if (!isObject(metadata)) return [invalid(field, metadata, "must be an object")];
  const mistyped = Object.entries(metadata).filter(
    ([key, value]) => value !== null && METADATA_FIELDS.get(key)?.(value) === false,
  );
  if (mistyped.length > 0)
    return mistyped.map(([key, value]) => invalid(`${field}.${key}`, value, "has the wrong type"));
  const { name, generateName, namespace, labels, annotations, finalizers } = metadata;
  const check = (key: string, texts: (Json | undefined)[], rule: (text: string) => string[]) =>
    texts.flatMap((text) =>
      typeof text === "string" ? rule(text).map((why) => invalid(`${field}.${key}`, text, why)) : [],
    );
  return [
    // More is appended to a prefix, so it may be a dot.
    ...check("generateName", [generateName], (prefix) => pathSegmentProblems(`${prefix}a`)),
    ...check("name", [name], pathSegmentProblems),
    ...check("namespace", [namespace || undefined], dnsLabelProblems),
    ...check("labels", Object.keys(labels ?? {}), qualifiedNameProblems),
    ...check("labels", Object.values(labels ?? {}), labelValueProblems),
    ...check("annotations", Object.keys(annotations ?? {}), (key) => qualifiedNameProblems(key.toLowerCase())),
    ...check("finalizers", Object.values(finalizers ?? []), qualifiedNameProblems),
  ];
}
