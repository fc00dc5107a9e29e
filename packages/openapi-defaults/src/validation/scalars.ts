import type { Json } from "@hookrig/manifests";
import { compilePattern, countRunes, getOwn } from "@hookrig/manifests/internal";
import type { Schema } from "./schema";
import type { Dialect, Failure } from "./violation";

export function jsonType(value: Json): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** go-openapi forgives a relative error of 1e-9, and knows no whole float past 2^53. */
function isNearlyWhole(value: number): boolean {
  const whole = Math.round(value);
  return Number.isSafeInteger(whole) && (value === whole || Math.abs(value - whole) < 1e-9 * Math.abs(whole));
}

export const isInt64 = (value: Json) => Number.isInteger(value) && Math.abs(Number(value)) <= 2 ** 63;

export function hasType({ type = [], format, nullable }: Schema, value: Json, dialect: Dialect): boolean {
  if (value === null) return type.length === 0 || nullable === true || type.includes("null");
  if (type.includes(jsonType(value))) return true;
  if (typeof value === "number" && type.includes("integer")) {
    return isNearlyWhole(value) || (dialect.hasIntegers && isInt64(value));
  }
  if (!format) return type.length === 0;
  // In Go, a format lets any string or list past a type that is not numeric.
  return (typeof value === "string" || Array.isArray(value)) && !type.includes("number") && !type.includes("integer");
}

export function checkString(schema: Schema, text: string, dialect: Dialect, fail: (failure: Failure) => void): void {
  const { minLength, maxLength, pattern, format } = schema;
  if (maxLength !== undefined && text.length > maxLength && countRunes(text) > maxLength) {
    fail({ keyword: "maxLength", limit: maxLength });
  }
  if (minLength !== undefined && text.length < 2 * minLength && countRunes(text) < minLength) {
    fail({ keyword: "minLength", limit: minLength });
  }
  if (pattern) {
    const { regexp, error } = compilePattern(pattern);
    if (!regexp?.test(text)) fail({ keyword: "pattern", patternError: error });
  }
  if (format && getOwn(dialect.formats, format.replaceAll("-", ""))?.(text) === false) fail({ keyword: "format" });
}

export function checkNumber(schema: Schema, value: number, dialect: Dialect, fail: (failure: Failure) => void): void {
  const isInteger = dialect.hasIntegers && isInt64(value);
  const [multipleOf, minimum, maximum] = [schema.multipleOf, schema.minimum, schema.maximum].map((limit) =>
    isInteger && limit !== undefined ? Math.trunc(limit) : limit,
  );
  if (multipleOf !== undefined) {
    const times = multipleOf < 1 ? (1 / multipleOf) * value : value / multipleOf;
    const divides = multipleOf > 0 && (isInteger ? value % multipleOf === 0 : isNearlyWhole(times));
    if (!divides) fail({ keyword: "multipleOf", limit: multipleOf });
  }
  if (minimum !== undefined && (schema.exclusiveMinimum ? value <= minimum : value < minimum)) {
    fail({ keyword: "minimum", limit: minimum });
  }
  if (maximum !== undefined && (schema.exclusiveMaximum ? value >= maximum : value > maximum)) {
    fail({ keyword: "maximum", limit: maximum });
  }
}
