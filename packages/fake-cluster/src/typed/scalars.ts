import type { Json } from "@hookrig/manifests";
import { canonicalQuantity, parseQuantity } from "@hookrig/manifests/internal";
import { canonicalBase64 } from "./base64";
import { Misfit } from "./misfit";
import type { Shape } from "./shape";
import { canonicalTime } from "./time";

/** A value that is not null, as its scalar Go type writes it back. Throws a Misfit. */
export function canonicalScalar(value: Json, shape: Shape): Json {
  switch (shape.scalar) {
    case "int32":
    case "int64":
      if (isInteger(value, shape.scalar === "int32" ? 31 : 63)) return value;
      break;
    case "byte":
      if (typeof value === "string") return canonicalBase64(value);
      if (Array.isArray(value) && value.every(isByte)) return Buffer.from(value).toString("base64");
      break;
    case "Time":
    case "MicroTime":
      if (typeof value === "string") return canonicalTime(value, shape.scalar === "MicroTime");
      throw Misfit.wrongInnerType(value, "string");
    case "IntOrString":
      if (typeof value === "string" || isInteger(value, 31)) return value;
      throw Misfit.wrongInnerType(value, "int32");
    case "Quantity":
      return quantityText(value);
    default:
      if (typeof value === shape.scalar) return value;
  }
  throw Misfit.wrongType(value, shape);
}

function isInteger(value: Json, bits: number): boolean {
  // The largest int64 is 2 ** 63 as a double.
  return typeof value === "number" && Number.isInteger(value) && value >= -(2 ** bits) && value <= 2 ** bits - 1;
}

function isByte(value: Json): value is number {
  return typeof value === "number" && (value & 0xff) === value;
}

function quantityText(value: Json): string {
  const text = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  const quantity = parseQuantity(text);
  if (quantity) return canonicalQuantity(quantity);
  if (/^[+-]?\d*(?:\.\d*)?[eEinumkKMGTP]+[+-]?\d*$/.test(text))
    throw Misfit.malformed("unable to parse quantity's suffix");
  throw Misfit.malformed("quantities must match the regular expression '^([+-]?[0-9.]+)([eEinumkKMGTP]*[-+]?[0-9]*)$'");
}
