import type { Json } from "@hookrig/manifests";
import { didYouMean } from "@hookrig/manifests/internal";
import { OPERATOR_FORMATS } from "../formats/operator";
import { findViolations } from "../validation/find-violations";
import { jsonType } from "../validation/scalars";
import type { Schema } from "../validation/schema";
import { type Dialect, keysOf, type Place, type Violation } from "../validation/violation";

export interface SchemaProblem {
  /** A values path within the section, such as `ports.0.name`; empty for the section itself. */
  path: string;
  message: string;
}

export const DIALECT: Dialect = {
  formats: OPERATOR_FORMATS,
  hasIntegers: false,
  defaultMeetsRequired: true,
  alwaysAllowedKeys: ["id", "$schema"],
};

const TYPE_NAMES = new Map([
  ["array", "a list"],
  ["boolean", "a boolean"],
  ["integer", "an integer"],
  ["null", "null"],
  ["number", "a number"],
  ["object", "an object"],
  ["string", "a string"],
]);

/** Written so that `values.get` reads the value that it names. */
export function pathOf(place: Place): string {
  return keysOf(place)
    .map((key) => String(key).replace(/[\\.*?|#@]/g, "\\$&"))
    .join(".");
}

export function keywordProblems(schema: Schema, values: Json): SchemaProblem[] {
  return (
    findViolations(schema, values, DIALECT)
      // The failing branches of an allOf speak for themselves.
      .filter(({ keyword }) => keyword !== "allOf")
      .map((violation) => ({ path: pathOf(violation.place), message: describe(violation) }))
  );
}

function show(value: Json): string {
  if (typeof value === "object" && value !== null) return TYPE_NAMES.get(jsonType(value)) ?? "";
  const text = JSON.stringify(value);
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

const SIZE_NOUNS: Record<string, string> = { Length: "character", Items: "item", Properties: "key" };

function describe(violation: Violation): string {
  const { schema, value } = violation;
  const mustBe = (what: string) => `Must be ${what}, but is ${show(value)}.`;
  switch (violation.keyword) {
    case "type": {
      const names = schema.type?.map(
        (type) => TYPE_NAMES.get(type) ?? `of type "${type}" (the schema names a type that does not exist)`,
      );
      return mustBe(names?.join(" or ") ?? `a string in the format ${schema.format}`);
    }
    case "format":
      return mustBe(`in the format ${schema.format}`);
    case "enum":
      return (
        mustBe(`one of ${schema.enum?.map((item) => JSON.stringify(item)).join(", ")}`) +
        (value === null ? " The operator finds null in no enum." : "")
      );
    case "required":
      return "Is required, but is missing.";
    case "additionalProperties": {
      const hint = didYouMean(violation.key, schema.properties?.keys() ?? []);
      return `Is not a key that the schema allows.${hint || " Declare it under properties, or set additionalProperties."}`;
    }
    case "dependencies":
      return `Is required when ${JSON.stringify(violation.key)} is set, but is missing.`;
    case "pattern":
      if (!violation.patternError) return `Must match the pattern ${schema.pattern}, but is ${show(value)}.`;
      return `Cannot be valid, because Go refuses the schema's pattern ${schema.pattern} (${violation.patternError}).`;
    case "minimum":
      return mustBe(`${schema.exclusiveMinimum ? "greater than" : "at least"} ${violation.limit}`);
    case "maximum":
      return mustBe(`${schema.exclusiveMaximum ? "less than" : "at most"} ${violation.limit}`);
    case "multipleOf":
      return violation.limit > 0
        ? mustBe(`a multiple of ${violation.limit}`)
        : "Cannot be valid, because the schema's multipleOf is not positive.";
    case "uniqueItems":
      return "Must not hold the same item twice.";
    case "additionalItems":
      return `Must have no more items than the ${schema.tuple?.length} that the schema lists.`;
    case "anyOf":
      return "Must match at least one of the schemas under anyOf, but matches none.";
    case "oneOf":
    case "allOf":
      return `Must match ${violation.keyword === "oneOf" ? "exactly one" : "all"} of the schemas under ${violation.keyword}, but matches ${violation.matches || "none"}.`;
    case "not":
      return "Must not match the schema under not, but does.";
    default: {
      const { keyword, limit } = violation;
      const size = typeof value === "string" ? [...value].length : Object.keys(value ?? {}).length;
      const noun = `${SIZE_NOUNS[keyword.slice(3)]}${limit === 1 ? "" : "s"}`;
      return `Must have at ${keyword.startsWith("min") ? "least" : "most"} ${limit} ${noun}, but has ${size}.`;
    }
  }
}
