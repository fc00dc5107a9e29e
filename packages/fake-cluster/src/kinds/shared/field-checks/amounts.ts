import { canonicalQuantity, compareQuantities, parseQuantity, type Quantity } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";

export function amountOf({ value }: Field): Quantity | undefined {
  return typeof value === "string" || typeof value === "number" ? parseQuantity(value) : undefined;
}

/** Rounded away from zero. */
export function thousandthsOf({ digits, exponent }: Quantity): bigint {
  if (exponent >= -3) return digits * 10n ** BigInt(exponent + 3);
  const divisor = 10n ** BigInt(-3 - exponent);
  return (digits + (digits < 0n ? 1n - divisor : divisor - 1n)) / divisor;
}

export function isFractional(amount: Field): boolean {
  const quantity = /^\d+([kMGTPE]|[KMGTPE]i)?$/.test(amount.text) ? undefined : amountOf(amount);
  return quantity !== undefined && thousandthsOf(quantity) % 1000n !== 0n;
}

/** Negative if the first quantity is the smaller; 0 also where either is absent. */
export function compareAmounts(a: Field, b: Field | 0): number {
  const [x, y] = [amountOf(a), b === 0 ? parseQuantity(0) : amountOf(b)];
  return x && y ? compareQuantities(x, y) : 0;
}

export function checkAmount(amount: Field): void {
  if (amount.text.startsWith("-")) amount.invalid("must be greater than or equal to 0");
}

/** A list of resources holds nothing finer than a thousandth. Its quantities are canonical already. */
export function roundUpAmounts(amounts: Field): void {
  for (const name of amounts.keys) {
    const amount = amounts.key(name);
    const quantity = /[un.]|e-/.test(amount.text) ? amountOf(amount) : undefined;
    if (!quantity || quantity.exponent >= -3) continue;
    const rounded = { ...quantity, digits: thousandthsOf(quantity), exponent: -3, keptText: undefined };
    amounts.set(name, canonicalQuantity(rounded));
  }
}

/** As `checkAmount`, in the words that the server has for the sizes of volumes. It shows whole units. */
export function checkBasicAmount(amount: Field): void {
  const quantity = amount.text.startsWith("-") ? amountOf(amount) : undefined;
  if (quantity) amount.invalid("must be a valid resource quantity", Number((thousandthsOf(quantity) - 999n) / 1000n));
}
