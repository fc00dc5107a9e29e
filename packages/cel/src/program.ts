import { type Budget, OverBudget } from "./budget";
import { check, type Findings, type Variables } from "./check";
import type { Environment } from "./environment";
import { evaluate } from "./evaluate";
import { CompileFault, type Expression } from "./expression";
import { parse } from "./parse";
import { DYN, type Type } from "./types";
import { Fault, type Value } from "./values";

export interface Program extends Findings {
  root: Expression;
  type: Type;
  error?: undefined;
}

export type Outcome = { value: Value; error?: undefined } | { value?: undefined; error: string };

export const OVER_BUDGET = "operation cancelled: actual cost limit exceeded";

export function compileProgram(
  source: string,
  variables: Variables,
  environment: Environment,
): Program | { error: string } {
  try {
    const root = parse(source, environment);
    const findings = check(root, variables, environment);
    return { ...findings, root, type: findings.types.get(root) ?? DYN };
  } catch (error) {
    if (error instanceof CompileFault) return { error: error.describe(source) };
    throw error;
  }
}

export function runProgram(
  { root, overloads, dottedNames }: Program,
  variables: Record<string, Value | undefined>,
  budget: Budget,
): Outcome {
  try {
    return { value: evaluate(root, { overloads, dottedNames, budget, variables: new Map(Object.entries(variables)) }) };
  } catch (error) {
    if (error instanceof Fault) return { error: error.message };
    if (error instanceof OverBudget) return { error: OVER_BUDGET };
    throw error;
  }
}
