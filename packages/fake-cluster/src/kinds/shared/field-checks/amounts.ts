import { compareQuantities, parseQuantity } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";

/** Negative if the first quantity is the smaller; 0 also where either is absent. */
export function compareAmounts(a: Field, b: Field | 0): number {
  const [x, y] = [a.value, b === 0 ? 0 : b.value].map((value) =>
    value === undefined ? undefined : parseQuantity(String(value)),
  );
  return x && y ? compareQuantities(x, y) : 0;
}

export function checkAmount(amount: Field): void {
  if (amount.text.startsWith("-")) amount.invalid("must be greater than or equal to 0");
}

/** A list of resources holds nothing finer than a thousandth. Its quantities are canonical already. */
export function roundUpAmounts(amounts: Field): void {
  for (const name of amounts.keys) {
    const [, digits, unit] = /^(\d+)([un])$/.exec(amounts.key(name).text) ?? [];
    if (!digits) continue;
    const thousandths = Math.ceil(Number(digits) / (unit === "u" ? 1e3 : 1e6));
    amounts.set(name, thousandths % 1000 === 0 ? String(thousandths / 1000) : `${thousandths}m`);
  }
}
