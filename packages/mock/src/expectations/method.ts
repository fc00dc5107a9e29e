import { compareArguments, type Difference } from "../arguments/compare";

type Arguments = readonly unknown[];

/** What a method gives, which decides the answers that it takes and whether it needs one. */
export type Gives = "nothing" | "value" | "promise" | "promise of nothing";

/** One method of one mock. */
export interface Method {
  mock: string;
  name: string;
  gives: Gives;
  expectations: ExpectedCall[];
  /** For a method whose arguments have several spellings. */
  align?: (expected: Arguments, actual: Arguments) => [Arguments, Arguments];
}

export interface ExpectedCall {
  method: Method;
  /** Any arguments, if absent. */
  args?: Arguments;
  /** One or more, if absent. */
  times?: number;
  answer?: (args: unknown[]) => unknown;
  /** Its place among those set after `inOrder()`. */
  turn?: number;
  calls: number;
}

export function isAsync({ gives }: Method): boolean {
  return gives === "promise" || gives === "promise of nothing";
}

export function isMet({ calls, times = 1 }: ExpectedCall): boolean {
  return calls >= times;
}

/** `times(0)` never is: it stays, to refuse each call that it matches. */
export function isUsedUp({ calls, times }: ExpectedCall): boolean {
  return calls > 0 && calls === times;
}

export function differences({ method, args }: ExpectedCall, actual: Arguments): Difference[] {
  if (!args) return [];
  return compareArguments(...(method.align?.(args, actual) ?? [args, actual]));
}
