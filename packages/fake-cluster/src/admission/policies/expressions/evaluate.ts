import { fail, type Outcome, type Program, runProgram, type Value } from "@hookrig/cel/internal";
import { quote } from "@hookrig/manifests/internal";
import type { Compiled } from "./compile";

const COST_PER_EXPRESSION = 1_000_000;
export const OUT_OF_BUDGET =
  "validation failed due to running out of cost budget, no further validation rules will be run";

/** The values of the names that an expression may use. */
export type Inputs = Record<string, Value | undefined>;

export interface Batch {
  inputs: Inputs;
  variables?: ReadonlyMap<string, Compiled> | undefined;
  /** What all of its expressions may cost together. It is lowered as they run. */
  budget: { steps: number };
}

/** The outcome of each expression that is there, or nothing if the budget ran out. */
export function evaluateAll(
  expressions: readonly (Compiled | undefined)[],
  { inputs, variables, budget }: Batch,
): (Outcome | undefined)[] | undefined {
  const run = (program: Program): Outcome => {
    const own = { steps: COST_PER_EXPRESSION };
    const outcome = runProgram(program, bound, own);
    budget.steps -= COST_PER_EXPRESSION - own.steps;
    return outcome;
  };
  const bound: Inputs = variables ? { ...inputs, variables: lazyVariables(variables, run) } : inputs;
  const outcomes: (Outcome | undefined)[] = [];
  for (const expression of expressions) {
    outcomes.push(expression && outcomeOf(expression, run));
    if (budget.steps < 0) return undefined;
  }
  return outcomes;
}

function outcomeOf({ source, program, problem }: Compiled, run: (program: Program) => Outcome): Outcome {
  if (!program) return { error: `compilation error: ${problem}` };
  const outcome = run(program);
  return outcome.error === undefined
    ? outcome
    : { error: `expression '${source}' resulted in error: ${outcome.error}` };
}

/** A variable is worked out when it is first read, so one that nobody reads cannot fail. */
function lazyVariables(variables: ReadonlyMap<string, Compiled>, run: (program: Program) => Outcome): Value {
  const known = new Map<string, Outcome>();
  function get(name: Value): Value | undefined {
    const variable = typeof name === "string" && variables.get(name);
    if (!variable) return undefined;
    if (!variable.program) fail(`composited variable ${quote(name)} fails to compile: ${variable.problem}`);
    if (!known.has(name)) {
      // Through `dyn(variables)` a variable can name itself.
      known.set(name, { error: "it needs its own value" });
      known.set(name, run(variable.program));
    }
    const { value, error } = known.get(name) as Outcome;
    return error === undefined ? value : fail(`composited variable ${quote(name)} fails to evaluate: ${error}`);
  }
  return { type: "map", get, keys: () => [...variables.keys()] };
}
