import type { Json } from "@hookrig/manifests";
import { marshal, printFloat, quote } from "@hookrig/manifests/internal";
import type { Schema } from "@hookrig/openapi-defaults/internal";
import {
  type Dialect,
  findViolations,
  type History,
  isInt64,
  jsonType,
  keysOf,
  type Violation,
} from "@hookrig/openapi-defaults/internal";
import {
  childField,
  type FieldError,
  invalid,
  notSupported,
  required,
  tooLong,
  tooMany,
  typeInvalid,
} from "../fields/errors";
import { KUBERNETES_FORMATS } from "./formats";

const DIALECT: Dialect = {
  formats: KUBERNETES_FORMATS,
  hasIntegers: true,
  defaultMeetsRequired: false,
  alwaysAllowedKeys: [],
};

/** What the OpenAPI keywords of a CRD find in a value that stands at `field`, in the API server's words. */
export function checkKeywords(schema: Schema, value: Json, field: string, history?: History): FieldError[] {
  const errors = findViolations(schema, value, DIALECT, history)
    .filter((violation, index, all) => !isHiddenBy(all[index - 1], violation))
    .map((violation) => toFieldError(violation, field));
  return [...new Map(errors.map((error) => [`${error.field} ${error.message}`, error])).values()];
}

/** Of a string's length and pattern, the server reports only the first fault. */
function isHiddenBy(previous: Violation | undefined, { keyword, place, schema }: Violation): boolean {
  if (!previous || previous.place !== place || previous.schema !== schema) return false;
  return previous.keyword.endsWith("Length") && (keyword === "pattern" || keyword === "minLength");
}

function toFieldError(violation: Violation, base: string): FieldError {
  const { schema, value } = violation;
  const pathOf = (place: Violation["place"]) =>
    keysOf(place).reduce<string>(
      (path, key) => (typeof key === "number" ? `${path}[${key}]` : childField(path, key)),
      "",
    );
  const path = pathOf(violation.place);
  const field = childField(base, path);
  const size = () => Object.keys(value ?? {}).length;
  const should = (shown: Json, what: string) => invalid(field, shown, `${path} in body should ${what}`);
  const mustBe = (type: string, actual: string) =>
    typeInvalid(field, actual, `${path} in body must be of type ${type}: ${quote(actual)}`);
  const branchError = (what: string) => invalid(base, "", `${quote(path)} must ${what}`);
  const number = (limit: number) => (isInt64(value) ? String(limit) : printFloat(limit));

  switch (violation.keyword) {
    case "required":
      return required(field);
    case "type":
      if (schema.format && value !== null && typeof value !== "string" && !Array.isArray(value)) {
        return mustBe(schema.format, typeof value !== "number" ? "" : isInt64(value) ? "int64" : "float64");
      }
      return mustBe(String(schema.type), isInt64(value) ? "integer" : jsonType(value));
    case "format":
      return mustBe(String(schema.format), String(value));
    case "enum":
      return notSupported(
        field,
        value,
        (schema.enum ?? []).map((item) => (typeof item === "string" ? item : marshal(item))),
      );
    case "maxLength":
      return tooLong(field, violation.limit);
    case "maxItems":
    case "maxProperties":
      return tooMany(field, size(), violation.limit);
    case "minLength":
      return should(value, `be at least ${violation.limit} chars long`);
    case "minItems":
      return should(size(), `have at least ${violation.limit} items`);
    case "minProperties":
      return should(size(), `have at least ${violation.limit} properties`);
    case "pattern":
      return should(
        value,
        `match '${schema.pattern}${violation.patternError ? `, but pattern is invalid: ${violation.patternError}` : ""}'`,
      );
    case "minimum":
      return should(
        value,
        `be greater than ${schema.exclusiveMinimum ? "" : "or equal to "}${number(violation.limit)}`,
      );
    case "maximum":
      return should(value, `be less than ${schema.exclusiveMaximum ? "" : "or equal to "}${number(violation.limit)}`);
    case "multipleOf":
      if (violation.limit > 0) return should(value, `be a multiple of ${number(violation.limit)}`);
      return invalid(
        field,
        violation.limit,
        `factor MultipleOf declared for ${path} must be positive: ${number(violation.limit)}`,
      );
    case "additionalProperties":
      return invalid(
        childField(base, pathOf(violation.place?.parent)),
        violation.key,
        `${path} in body is a forbidden property`,
      );
    case "anyOf":
      return branchError("validate at least one schema (anyOf)");
    case "oneOf":
      return branchError(
        `validate one and only one schema (oneOf). Found ${violation.matches === 0 ? "none valid" : `${violation.matches} valid alternatives`}`,
      );
    case "allOf":
      return branchError(`validate all the schemas (allOf)${violation.matches === 0 ? ". None validated" : ""}`);
    case "not":
      return branchError("not validate the schema (not)");
    default:
      // Only a seeded CRD can hold the other keywords: the server refuses them.
      return should(value, `meet ${violation.keyword}`);
  }
}
