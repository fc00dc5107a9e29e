import type { Code } from "../code/code";
import type { Dialect } from "../dialect";
import { limits, limitText } from "../runtime/limits";
import type { Node } from "../syntax/ast";
import { BadFilter } from "../syntax/bad-filter";

export interface UserFunction {
  parameters: Parameter[];
  /** While it is being compiled this is `empty`, so that a recursive call finds no short cut. */
  body: Code;
}

/** `$name` can be read as a value and called as `name`. */
interface Parameter {
  isValue: boolean;
  isCalled: boolean;
}

type Meaning =
  { kind: "slot" } | { kind: "parameter"; parameter: Parameter } | { kind: "function"; definition: UserFunction };

/** What is in scope at a place in the filter, newest first. Names are `$variable`, `label $name` and `function/arity`. */
export interface Scope {
  name: string | undefined;
  meaning: Meaning;
  outer: Scope | undefined;
  /** How many slots the run-time `Env` has here. */
  slots: number;
  names: number;
  program: { dialect: Dialect; usesClock: boolean; depth: number; translated: Map<Node, Code> };
}

const SLOT: Meaning = { kind: "slot" };

export function topScope(dialect: Dialect): Scope {
  const program = { dialect, usesClock: false, depth: 0, translated: new Map() };
  return { name: undefined, meaning: SLOT, outer: undefined, slots: 0, names: 0, program };
}

/** A function takes no slot: calls go straight to its code. */
export function declare(outer: Scope, name: string | undefined, meaning: Meaning = SLOT): Scope {
  if (outer.names === limits.namesInScope.most) throw new BadFilter(limitText(limits.namesInScope));
  const slots = outer.slots + (meaning.kind === "function" ? 0 : 1);
  return { name, meaning, outer, slots, names: outer.names + 1, program: outer.program };
}

/** What a name means here, and how many slots up it was declared. */
export function resolve(scope: Scope, name: string): { meaning: Meaning; distance: number } | undefined {
  for (let found: Scope | undefined = scope; found; found = found.outer) {
    if (found.name === name) return { meaning: found.meaning, distance: scope.slots - found.slots };
  }
  return undefined;
}
