import { FakeClock } from "@hookrig/core";
import type { Hook } from "../../load-hook";
import { checkOutcome } from "../expect/check-outcome";
import { checkState } from "../expect/check-state";
import type { Failure } from "../expect/failure";
import { at } from "../format/mistake";
import { isRunStep } from "../format/read-cases";
import type { Case, Step, TestFile } from "../format/types";
import { Calls } from "./calls";
import { changeWorld } from "./change-world";
import { type Outcome, runHook } from "./run-hook";
import { rigFor } from "./set-up";

interface Verdict {
  failures: Failure[];
  warnings: string[];
  /** Of the last step that ran the hook. */
  log: string[];
}

/** Runs the steps up to the first that fails. A mistake in the case is thrown. */
export async function runCase(file: TestFile, testCase: Case, hook: Hook): Promise<Verdict> {
  const clock = new FakeClock(testCase.now);
  const calls = new Calls(hook);
  await using rig = await rigFor(file, testCase, calls.hook, clock);
  const warnings = new Set<string>();
  let outcome: Outcome = { errors: [], runs: [], log: [], warnings: [] };

  async function take(step: Step, index: number): Promise<Failure[]> {
    if (step.action === "expect") {
      return [
        ...checkOutcome(step.argument, step.place, outcome),
        ...(await checkState(step.argument, step.place, rig)),
      ];
    }
    if (!isRunStep(step)) {
      await changeWorld(step, rig, file, clock);
      return [];
    }
    outcome = await runHook(step, rig, calls);
    for (const warning of outcome.warnings) warnings.add(warning);
    if (outcome.errors.length > 0 && expectsError(testCase.steps.slice(index + 1))) return [];
    return [...new Set(outcome.errors)].map((error) => ({
      place: step.place,
      message: `the hook failed: ${error}`,
      diff: [],
    }));
  }

  let failures: Failure[] = [];
  for (const [index, step] of testCase.steps.entries()) {
    failures = await at(step.place, () => take(step, index));
    if (failures.length > 0) break;
  }
  return { failures, warnings: [...warnings], log: outcome.log };
}

/** Whether the steps before the next run expect an error, and none of them expects success. */
function expectsError(later: Step[]): boolean {
  const next = later.findIndex(isRunStep);
  const errors = (next < 0 ? later : later.slice(0, next)).map((step) =>
    step.action === "expect" ? step.argument.error : undefined,
  );
  return errors.some(Boolean) && !errors.includes(false);
}
