import { marshal, printFloat, quote } from "@hookrig/manifests/internal";

export type FieldErrorType =
  | "FieldValueRequired"
  | "FieldValueInvalid"
  | "FieldValueTypeInvalid"
  | "FieldValueNotSupported"
  | "FieldValueNotFound"
  | "FieldValueForbidden"
  | "FieldValueDuplicate"
  | "FieldValueTooLong"
  | "FieldValueTooMany"
  | "InternalError";

/** One cause of a 422 Status, worded as Kubernetes 1.34 words it. */
export interface FieldError {
  type: FieldErrorType;
  /** `<nil>` for the object as a whole, as the server prints it. */
  field: string;
  message: string;
}

function fieldError(type: FieldErrorType, field: string, ...parts: string[]): FieldError {
  return { type, field: field || "<nil>", message: parts.filter((part) => part !== "").join(": ") };
}

function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "number" && !Number.isInteger(value) ? printFloat(value) : marshal(value);
}

const count = (n: number, noun: string) => `${n} ${noun}${n === 1 ? "" : "s"}`;

export function required(field: string, detail = ""): FieldError {
  return fieldError("FieldValueRequired", field, "Required value", detail);
}

export function invalid(field: string, value: unknown, detail: string): FieldError {
  return fieldError("FieldValueInvalid", field, "Invalid value", show(value), detail);
}

export function invalidUnshown(field: string, detail: string): FieldError {
  return fieldError("FieldValueInvalid", field, "Invalid value", detail);
}

export function typeInvalid(field: string, value: unknown, detail: string): FieldError {
  return { ...invalid(field, value, detail), type: "FieldValueTypeInvalid" };
}

export function notSupported(field: string, value: unknown, supported: readonly string[]): FieldError {
  const detail = supported.length > 0 ? `supported values: ${supported.map(quote).join(", ")}` : "";
  return fieldError("FieldValueNotSupported", field, "Unsupported value", show(value), detail);
}

export function notFound(field: string, value: unknown): FieldError {
  return fieldError("FieldValueNotFound", field, "Not found", show(value));
}

export function forbidden(field: string, detail: string): FieldError {
  return fieldError("FieldValueForbidden", field, "Forbidden", detail);
}

export function duplicate(field: string, value: unknown, detail = ""): FieldError {
  return fieldError("FieldValueDuplicate", field, "Duplicate value", show(value), detail);
}

export function tooLong(field: string, maxBytes: number): FieldError {
  return fieldError("FieldValueTooLong", field, "Too long", `may not be more than ${count(maxBytes, "byte")}`);
}

export function tooMany(field: string, actual: number, max: number): FieldError {
  return fieldError("FieldValueTooMany", field, "Too many", String(actual), `must have at most ${count(max, "item")}`);
}

/** The path of a field below `parent`, which is empty at the root. */
export function childField(parent: string, name: string): string {
  return parent === "" || name === "" ? parent + name : `${parent}.${name}`;
}

/** Each of the `others` cancels one like it, at whatever index of its list, and whatever else its mapping holds. */
export function without(errors: FieldError[], others: FieldError[]): FieldError[] {
  const likeness = ({ field, message }: FieldError) =>
    `${field} ${message}`.replace(/\[\d+\]/g, "[]").replace(/Invalid value: (null|\{.*\}): /, "");
  const counts = new Map<string, number>();
  for (const key of others.map(likeness)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return errors.filter((error) => {
    const left = counts.get(likeness(error)) ?? 0;
    counts.set(likeness(error), left - 1);
    return left <= 0;
  });
}
