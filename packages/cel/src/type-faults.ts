import { CompileFault } from "./expression";
import { OPEN, paramOf, printType, type Type, unify } from "./types";

function mismatch(expected: Type, actual: Type, at: number): never {
  throw new CompileFault(`expected type '${printType(expected)}' but found '${printType(actual)}'`, at);
}

export function expect(expected: Type, actual: Type, at: number): Type {
  return unify(expected, actual) ?? mismatch(expected, actual, at);
}

function differ(a: Type, b: Type): boolean {
  if (a === OPEN || b === OPEN) return false;
  return a.name !== b.name || a.params.some((param, index) => differ(param, paramOf(b, index)));
}

/** The items of one literal may not even mix `dyn` or null with a known type. */
export function expectAlike(expected: Type, actual: Type, at: number): Type {
  return differ(expected, actual) ? mismatch(expected, actual, at) : expect(expected, actual, at);
}

export const undeclared = (name: string, at: number) =>
  new CompileFault(`undeclared reference to '${name}' (in container '')`, at);

export function noOverload(name: string, args: Type[], at: number): CompileFault {
  const printed = args.map(printType);
  const receiver = name.startsWith(".") ? `${printed.shift()}.` : "";
  return new CompileFault(
    `found no matching overload for '${name.replace(/^\./, "")}' applied to '${receiver}(${printed.join(", ")})'`,
    at,
  );
}
