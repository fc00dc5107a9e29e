/** Unlike a `Fault`, no operator absorbs this. */
export class OverBudget {}

/** The steps that an evaluation may still take. A step costs no more than in the API server's own count. */
export interface Budget {
  steps: number;
}

export function spend(budget: Budget, steps: number): void {
  budget.steps -= steps;
  if (budget.steps < 0) throw new OverBudget();
}
