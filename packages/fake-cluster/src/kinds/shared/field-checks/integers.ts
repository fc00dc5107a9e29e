import { quote } from "@hookrig/manifests/internal";

/** Why Go's `strconv` would not read the text as a decimal int64, if it would not. */
export function integerProblem(text: string): string | undefined {
  if (!/^[+-]?\d+$/.test(text)) return `parsing ${quote(text)}: invalid syntax`;
  const value = BigInt(text);
  return BigInt.asIntN(64, value) === value ? undefined : `parsing ${quote(text)}: value out of range`;
}
