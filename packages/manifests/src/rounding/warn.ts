import { warnOnce } from "../errors/warn-once";

/** Whether a double may fail to hold an integer of this size. */
export function isLarge(value: number): boolean {
  return value > Number.MAX_SAFE_INTEGER || value < Number.MIN_SAFE_INTEGER;
}

export function isRounded(integer: bigint): boolean {
  return BigInt(Number(integer)) !== integer;
}

/** Says nothing of an integer that a double holds exactly. */
export function warnOfRoundedInteger(integer: bigint, place: string): void {
  if (!isRounded(integer)) return;
  warnOnce(
    `${place}: the integer ${integer} is rounded to ${BigInt(Number(integer))}, since numbers are doubles here. ` +
      "If its digits matter, write it as a string.",
  );
}
