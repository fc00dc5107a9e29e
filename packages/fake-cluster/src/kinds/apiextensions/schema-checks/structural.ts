import { compareBytes, compilePattern, deepEqual } from "@hookrig/manifests/internal";
import type { Schema } from "@hookrig/openapi-defaults/internal";
import { branchSchemas, partSchemas } from "../../../custom-schemas/read";
import { isEmbedded, isIntOrString, keepsUnknown, typeOf } from "../../../custom-schemas/structure";
import { type FieldError, forbidden, invalid, required } from "../../../fields/errors";

/** Why a schema is not structural: one that gives each value's type outside of any branch. */
export function checkStructural(root: Schema, at: string): FieldError[] {
  const errors = [...checkRoot(root, at), ...checkPart(root, at, "at the root")];
  return errors.sort((a, b) => compareBytes(`${a.field}: ${a.message}`, `${b.field}: ${b.message}`));
}

/** The server says `Required` of a type that is missing, and `Invalid` of one that is wrong. */
export function wrongType(schema: Schema, at: string, detail: string): FieldError {
  return typeOf(schema) === "" ? required(`${at}.type`, detail) : invalid(`${at}.type`, typeOf(schema), detail);
}

/** Whether Go can tell a keyword's value from its absence. */
function isSet(value: unknown): boolean {
  return value !== undefined && value !== null && value !== "" && value !== false && !deepEqual(value, []);
}

function* checkRoot(root: Schema, at: string): Generator<FieldError> {
  if (root.additionalProperties !== undefined)
    yield forbidden(`${at}.additionalProperties`, "must not be used at the root");
  if (root.type && typeOf(root) !== "object") yield wrongType(root, at, "must be object at the root");
  if (!isEmbedded(root)) yield* checkMetaTypes(root, at);
  const { type: _type, default: _default, properties, ...rest } = root.properties?.get("metadata") ?? {};
  const namesMore = [...(properties?.keys() ?? [])].some((key) => key !== "name" && key !== "generateName");
  const saysMore = Object.entries(rest).some(
    ([key, value]) => isSet(value) && !/^(x-(?!kubernetes-)|externalDocs)/.test(key),
  );
  if (namesMore || saysMore) {
    yield forbidden(
      `${at}.properties[metadata]`,
      "must not specify anything other than name and generateName, but metadata is implicitly specified",
    );
  }
}

function* checkMetaTypes(schema: Schema, at: string): Generator<FieldError> {
  for (const [key, type] of Object.entries({ apiVersion: "string", kind: "string", metadata: "object" })) {
    const part = schema.properties?.get(key);
    if (part && typeOf(part) !== type) yield invalid(`${at}.properties[${key}].type`, typeOf(part), `must be ${type}`);
  }
}

function* checkPart(schema: Schema, at: string, role: string): Generator<FieldError> {
  if (typeOf(schema) === "array" && !schema.items) yield required(`${at}.items`, "must be specified");
  if (isEmbedded(schema)) yield* checkEmbedded(schema, at);
  else if (typeOf(schema) === "" && !isIntOrString(schema) && !keepsUnknown(schema)) {
    yield required(`${at}.type`, `must not be empty ${role}`);
  }
  for (const key of ["x-kubernetes-preserve-unknown-fields", "x-kubernetes-embedded-resource"] as const) {
    if (isIntOrString(schema) && schema[key] === true)
      yield invalid(`${at}.${key}`, true, "must be false if x-kubernetes-int-or-string is true");
  }
  yield* checkPattern(schema, at);
  const typedBranches = [schema.anyOf, schema.allOf?.[0]?.anyOf].flatMap((anyOf) =>
    anyOf && deepEqual(anyOf.map(withoutDocs), [{ type: ["integer"] }, { type: ["string"] }]) ? anyOf : [],
  );
  for (const [branch, branchAt] of branchSchemas(schema, at)) {
    yield* checkBranch(branch, branchAt, typedBranches);
    // The server looks for undeclared parts in the root's branches alone.
    if (role === "at the root") yield* checkDeclared(branch, branchAt, schema, at);
  }
  for (const [part, partAt] of partSchemas(schema, at)) {
    yield* checkPart(part, partAt, part === schema.items ? "for specified array items" : "for specified object fields");
  }
}

/** The server compares the two branches of an int-or-string without these. */
const withoutDocs = (branch: Schema) =>
  Object.fromEntries(Object.entries(branch).filter(([key]) => key !== "externalDocs" && key !== "example"));

function* checkEmbedded(schema: Schema, at: string): Generator<FieldError> {
  const flag = "x-kubernetes-embedded-resource";
  if (typeOf(schema) !== "object") yield wrongType(schema, at, `must be object if ${flag} is true`);
  if (schema.additionalProperties !== undefined)
    yield forbidden(`${at}.additionalProperties`, `must not be used if ${flag} is set`);
  if (!keepsUnknown(schema) && !schema.properties?.size) {
    yield required(
      `${at}.properties`,
      `must not be empty if ${flag} is true without x-kubernetes-preserve-unknown-fields`,
    );
  }
  yield* checkMetaTypes(schema, at);
}

function* checkPattern({ pattern }: Schema, at: string): Generator<FieldError> {
  const error = pattern && compilePattern(pattern).error;
  if (error) yield invalid(`${at}.pattern`, pattern, `must be a valid regular expression, but isn't: ${error}`);
}

const NOT_IN_BRANCHES = {
  type: "empty",
  title: "empty",
  description: "empty",
  default: "undefined",
  additionalProperties: "undefined",
  nullable: "false",
  "x-kubernetes-preserve-unknown-fields": "false",
  "x-kubernetes-embedded-resource": "false",
  "x-kubernetes-int-or-string": "false",
  "x-kubernetes-list-map-keys": "empty",
  "x-kubernetes-list-type": "undefined",
  "x-kubernetes-map-type": "undefined",
  "x-kubernetes-validations": "empty",
} as const;

function* checkBranch(branch: Schema, at: string, exempt: Schema[]): Generator<FieldError> {
  if (exempt.includes(branch)) return;
  for (const [keyword, state] of Object.entries(NOT_IN_BRANCHES)) {
    const value = branch[keyword as keyof typeof NOT_IN_BRANCHES];
    if (keyword === "default" ? value !== undefined : isSet(value))
      yield forbidden(`${at}.${keyword}`, `must be ${state} to be structural`);
  }
  if (branch.properties?.has("metadata"))
    yield forbidden(`${at}.properties[metadata]`, "must not be specified in a nested context");
  yield* checkPattern(branch, at);
  for (const [below, belowAt] of [...branchSchemas(branch, at), ...partSchemas(branch, at)]) {
    if (below !== branch.additionalProperties) yield* checkBranch(below, belowAt, exempt);
  }
}

function* checkDeclared(
  branch: Schema,
  branchAt: string,
  schema: Schema | undefined,
  at: string,
): Generator<FieldError> {
  if (!schema) {
    yield required(at, `because it is defined in ${branchAt}`);
    return;
  }
  for (const [inner, innerAt] of branchSchemas(branch, branchAt)) yield* checkDeclared(inner, innerAt, schema, at);
  if (branch.items) yield* checkDeclared(branch.items, `${branchAt}.items`, schema.items, `${at}.items`);
  for (const [key, part] of branch.properties ?? []) {
    const step = `.properties[${key}]`;
    yield* checkDeclared(part, branchAt + step, schema.properties?.get(key), at + step);
  }
}
