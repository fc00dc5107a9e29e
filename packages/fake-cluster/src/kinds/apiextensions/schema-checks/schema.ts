import type { JsonObject } from "@hookrig/manifests";
import type { Schema } from "@hookrig/openapi-defaults/internal";
import { KeywordError, readSchema } from "@hookrig/openapi-defaults/internal";
import { checkEmbeddedResources } from "../../../custom-schemas/embedded";
import { checkKeywords } from "../../../custom-schemas/keyword-errors";
import { pruneValue, type Unknown } from "../../../custom-schemas/prune";
import { branchSchemas, partSchemas, readCrdSchema } from "../../../custom-schemas/read";
import { runRules } from "../../../custom-schemas/rules/run";
import { asResource } from "../../../custom-schemas/rules/self";
import { isEmbedded } from "../../../custom-schemas/structure";
import { type FieldError, invalid } from "../../../fields/errors";
import { checkKeywordUse } from "./keywords";
import { checkRuleCosts } from "./rule-costs";
import { checkRuleKeys, checkRulesCompile } from "./rules";
import { checkStructural } from "./structural";

/**
 * What the API server refuses in a CRD's schema. `field` is the schema's own path, such as
 * `spec.versions[0].schema.openAPIV3Schema`.
 */
export function checkCrdSchema(openAPIV3Schema: JsonObject, field: string): FieldError[] {
  let written: Schema;
  try {
    written = readSchema(openAPIV3Schema, field, {});
  } catch (error) {
    if (error instanceof KeywordError) return [invalid(error.location, error.value, `must be ${error.expected}`)];
    throw error;
  }
  const misused = [...checkKeywordUse(written, field, { isRoot: true })];
  if (usesForeignKeywords(written)) return misused;
  const schema = readCrdSchema(openAPIV3Schema, field);
  const structural = checkStructural(written, field);
  const errors = structural.length > 0 ? structural : checkDefaults(schema, field, true, false);
  const beforeRules = [...errors, ...misused, ...checkRuleKeys(schema, field)];
  if (beforeRules.length > 0) return beforeRules;
  return [...checkRulesCompile(asResource(schema), field), ...checkRuleCosts(asResource(schema), field)];
}

/** With these keywords the server does not get as far as asking whether a schema is structural. */
function usesForeignKeywords(schema: Schema): boolean {
  const { id, $ref, patternProperties, definitions, dependencies, additionalItems, tuple } = schema;
  if (id || $ref || patternProperties?.size || definitions?.size || dependencies?.size || tuple?.length) return true;
  if (additionalItems !== undefined || schema["x-kubernetes-preserve-unknown-fields"] === false) return true;
  return [...partSchemas(schema, ""), ...branchSchemas(schema, "")].some(([below]) => usesForeignKeywords(below));
}

function checkDefaults(schema: Schema, at: string, isRoot: boolean, inMetadata: boolean): FieldError[] {
  const metadata = isRoot || isEmbedded(schema) ? schema.properties?.get("metadata") : undefined;
  const below = partSchemas(schema, at)
    .filter(([part]) => part !== schema.additionalProperties)
    .flatMap(([part, partAt]) => checkDefaults(part, partAt, false, inMetadata || part === metadata));
  const [value, field] = [schema.default, `${at}.default`];
  if (value === undefined) return below;
  const unknown: Unknown = { fields: [], inMetadata: [] };
  if (!inMetadata && !isRoot) pruneValue(value, schema, field, unknown);
  const hasUnknown = unknown.fields.length > 0;
  let errors = checkEmbeddedResources(schema, value, field);
  if (errors.length === 0) errors = checkKeywords(schema, value, field);
  // A default is tried as an update that changes nothing, and as a creation.
  if (errors.length === 0) errors = runRules({ schema, value, field, old: value });
  if (errors.length === 0) errors = runRules({ schema, value, field });
  return [...(hasUnknown ? [invalid(field, value, "must not have unknown fields")] : []), ...errors, ...below];
}
