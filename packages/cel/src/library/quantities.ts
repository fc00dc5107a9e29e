import { addQuantities, compareQuantities, fitsInt64, parseQuantity, type Quantity } from "@hookrig/manifests/internal";
import type { Library } from "../environment";
import { sign } from "../equality";
import { type Amount, fail } from "../values";
import { comparisons } from "./comparable";

const MALFORMED = "quantities must match the regular expression '^([+-]?[0-9.]+)([eEinumkKMGTP]*[-+]?[0-9]*)$'";

const problemOf = (text: string) =>
  /^[+-]?\d*\.?\d*[eEinumkKMGTP]+[-+]?\d*$/.test(text) ? "unable to parse quantity's suffix" : MALFORMED;

const amount = (value: Quantity): Amount => ({ type: "kubernetes.Quantity", value });

function add({ value }: Amount, other: Amount | bigint, direction: bigint): Amount {
  const term: Quantity =
    typeof other === "bigint" ? { digits: other, exponent: 0, format: "DecimalExponent", isWide: false } : other.value;
  return amount(addQuantities(value, { ...term, digits: direction * term.digits }));
}

/** Go goes by how the quantity was written: `1000m` is no integer. */
function wholeValue({ value: { digits, exponent, isWide } }: Amount): bigint | undefined {
  const whole = exponent < 0 || isWide ? undefined : digits * 10n ** BigInt(exponent);
  return whole !== undefined && fitsInt64(whole) ? whole : undefined;
}

export const quantities = (): Library => ({
  "quantity(string): Quantity": (text: string) => amount(parseQuantity(text) ?? fail(problemOf(text))),
  "isQuantity(string): bool": (text: string) => parseQuantity(text) !== undefined,
  "sign(Quantity): int": ({ value }: Amount) => BigInt(sign(value.digits, 0n)),
  ...comparisons("Quantity", (a: Amount, b: Amount) => compareQuantities(a.value, b.value)),
  "Quantity.isInteger(): bool": (quantity: Amount) => wholeValue(quantity) !== undefined,
  "Quantity.asInteger(): int": (quantity: Amount) => wholeValue(quantity) ?? fail("cannot convert value to integer"),
  "Quantity.asApproximateFloat(): double": ({ value }: Amount) => Number(value.digits) * Number(`1e${value.exponent}`),
  "Quantity.add(Quantity): Quantity": (a: Amount, b: Amount) => add(a, b, 1n),
  "Quantity.add(int): Quantity": (a: Amount, b: bigint) => add(a, b, 1n),
  "Quantity.sub(Quantity): Quantity": (a: Amount, b: Amount) => add(a, b, -1n),
  "Quantity.sub(int): Quantity": (a: Amount, b: bigint) => add(a, b, -1n),
});
