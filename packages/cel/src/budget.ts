/** Unlike a `Fault`, no operator absorbs this. */
export class OverBudget {}

/** The steps that an evaluation may still take. They are counted nearly as the API server counts its cost. */
export interface Budget {
  steps: number;
}

export function spend(budget: Budget, steps: number): void {
  budget.steps -= steps;
  if (budget.steps < 0) throw new OverBudget();
}

/** Several times what a request can hold, so that no expression can double its way out of memory. */
const MAX_BUILT_LENGTH = 16_000_000;

export function refuseOversized(length: number): void {
  if (length > MAX_BUILT_LENGTH) throw new OverBudget();
}
