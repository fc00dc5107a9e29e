import type { JsonObject } from "@hookrig/manifests";
import { compareBytes, memoizeByObject, once } from "@hookrig/manifests/internal";
import { type FieldError, type FieldErrorType, invalid } from "../fields/errors";
import { withDefaults } from "./defaults";
import { checkEmbeddedResources } from "./embedded";
import { historyOf } from "./history";
import { checkKeywords } from "./keyword-errors";
import { checkListTypes } from "./list-types";
import { pruneResource, type Unknown } from "./prune";
import { readCrdSchema } from "./read";
import { hasRules } from "./rules/compile";
import { runRules } from "./rules/run";
import { asResource } from "./rules/self";

const STOPS_RULES: FieldErrorType[] = [
  "FieldValueNotSupported",
  "FieldValueRequired",
  "FieldValueTooLong",
  "FieldValueTooMany",
  "FieldValueTypeInvalid",
];
const RULES_SKIPPED =
  "some validation rules were not checked because the object was invalid; correct the existing errors to complete validation";

/**
 * The steps of a write to a custom resource, in the server's order. None changes its argument, and a result shares
 * its unchanged parts with it. The resource's own `apiVersion`, `kind` and `metadata` are the caller's to check.
 */
interface CrdSchema {
  /** Also drops the nulls that are neither nullable nor defaulted. */
  prune(object: JsonObject): { object: JsonObject; unknownFields: string[] };
  applyDefaults(object: JsonObject): JsonObject;
  /** With `old`, transition rules run, and faults in what did not change are forgiven. */
  validate(
    object: JsonObject,
    old?: JsonObject,
    options?: { alwaysRunsRules?: boolean; ofScale?: FieldError[] },
  ): FieldError[];
  hasRules(): boolean;
}

const compiled = memoizeByObject(compileCrdSchema);

/** The schema of one version of a custom kind, compiled once however many clusters have the definition. */
export function schemaOf(version: { schema?: JsonObject | undefined } | undefined): CrdSchema | undefined {
  return version?.schema ? compiled(version.schema) : undefined;
}

/** Reads nothing until a method is called. */
export function compileCrdSchema(openAPIV3Schema: JsonObject): CrdSchema {
  const read = once(() => readCrdSchema(openAPIV3Schema, "openAPIV3Schema"));
  return {
    prune(given) {
      const unknown: Unknown = { fields: [], inMetadata: [] };
      const object = pruneResource(given, read(), unknown);
      return { object, unknownFields: unknown.fields.sort(compareBytes).concat(unknown.inMetadata) };
    },
    applyDefaults: (object) => withDefaults(object, read()),
    hasRules: () => hasRules(read()),
    validate(object, old, { alwaysRunsRules = false, ofScale = [] } = {}) {
      const schema = read();
      const history = old && historyOf(schema, object, old);
      const repeats = checkListTypes(schema, object);
      const hadRepeats = repeats.length > 0 && old !== undefined && checkListTypes(schema, old).length > 0;
      const errors = [
        ...checkKeywords(schema, object, "", history),
        ...ofScale,
        ...checkEmbeddedResources(schema, object, ""),
        ...(hadRepeats ? [] : repeats),
      ];
      if (!hasRules(schema)) return errors;
      if (!alwaysRunsRules && errors.some(({ type }) => STOPS_RULES.includes(type)))
        return [...errors, invalid("", null, RULES_SKIPPED)];
      return [...errors, ...runRules({ schema: asResource(schema), value: object, field: "", old, history })];
    },
  };
}
