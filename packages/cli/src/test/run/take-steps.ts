import { FakeClock } from "@hookrig/core";
import { type Caution, moduleOf, type Permission } from "@hookrig/operator/internal";
import type { Hook } from "../../load-hook";
import { checkOutcome } from "../expect/check-outcome";
import { checkReply, unexpectedInReply } from "../expect/check-reply";
import { checkState } from "../expect/check-state";
import type { Failure } from "../expect/failure";
import { at } from "../format/mistake";
import { isRunStep, mayRunHook } from "../format/read-cases";
import type { Case, Expectation, Place, Step, TestFile } from "../format/types";
import { Calls } from "./calls";
import { changeWorld } from "./change-world";
import { type Outcome, outcomeOf, runHook } from "./run-hook";
import { rigFor } from "./set-up";
import { type Reply, submit } from "./submit";

/** One pass through the steps of a case. */
export interface Pass {
  failures: Failure[];
  /** The signs that the case proves nothing. */
  doubts: Failure[];
  warnings: string[];
  /** Of the last step that ran the hook. */
  log: string[];
  couldHaveMerged: boolean;
  permissions: Permission[];
}

const UNSEEN = "the hook never runs after the change that comes before this expectation. Add a run after the change.";
const UNREGISTERED = "no write reaches the hook until the operator has registered it. Add the step start before this.";

/** Runs the steps up to the first that fails. A mistake in the case is thrown. */
export async function takeSteps(
  file: TestFile,
  testCase: Case,
  hook: Hook,
  { merge }: { merge: boolean },
): Promise<Pass> {
  const doubts: Failure[] = [];
  const warnings = new Set<string>();
  let place: Place = testCase.place;
  const onCaution = ({ kind, message }: Caution) =>
    kind === "doubt" ? doubts.push({ place, message, diff: [] }) : warnings.add(message);
  const clock = new FakeClock(testCase.now);
  const calls = new Calls(hook);
  await using rig = await rigFor(file, testCase, calls.hook, { clock, onCaution });
  const module = moduleOf(rig);
  let outcome: Outcome = { errors: [], excuses: [], runs: [], log: [], warnings: [] };
  let reply: Reply = { denied: undefined, warnings: [] };

  async function takeSubmit({ argument }: Step<"submit">, later: Step[]): Promise<Failure[]> {
    if (module.webhooks && !testCase.steps.some(({ action }) => action === "start"))
      doubts.push({ place, message: UNREGISTERED, diff: [] });
    outcome = await outcomeOf(rig, calls, async () => {
      reply = await submit(argument, rig);
    });
    for (const warning of outcome.warnings) warnings.add(warning);
    const expected = [
      ...expectationsUntil(mayRunHook, later).map(({ error }) => ({ error })),
      ...expectationsUntil(({ action }) => action === "submit", later).map(({ denied }) => ({ denied })),
    ];
    const problems = unexpectedInReply(reply, outcome.excuses, outcome.errors, expected);
    return problems.map((message) => ({ place, message, diff: [] }));
  }

  async function take(step: Step, later: Step[]): Promise<Failure[]> {
    if (step.action === "expect") {
      if (!isOfReplyAlone(step.argument)) module.doubts.beforeVerdict();
      module.queue.finishDeletions();
      if (isUnseen(step, testCase.steps)) doubts.push({ place, message: UNSEEN, diff: [] });
      const expected = merge ? { error: step.argument.error } : step.argument;
      return [
        ...checkReply(step.argument, place, reply),
        ...checkOutcome(expected, place, outcome),
        ...(await checkState(step.argument, place, rig)),
      ];
    }
    if (step.action === "submit") return takeSubmit(step, later);
    if (!isRunStep(step)) {
      await changeWorld(step, rig, file, clock);
      return [];
    }
    outcome = await runHook(step, rig, calls, merge);
    for (const warning of outcome.warnings) warnings.add(warning);
    const expected = expectationsUntil(mayRunHook, later);
    if (outcome.errors.length === 0) {
      const hasRegistered = step.action === "start" && module.webhooks;
      if (outcome.runs.length === 0 && !hasRegistered && needsRun(step, expected)) doubts.push(ranNothing(step));
      return [];
    }
    if (expected.some(({ error }) => error) && !expected.some(({ error }) => error === false)) return [];
    return [...new Set(outcome.errors)].map((error) => ({ place, message: `the hook failed: ${error}`, diff: [] }));
  }

  let failures: Failure[] = [];
  for (const [index, step] of testCase.steps.entries()) {
    place = step.place;
    failures = await at(place, () => take(step, testCase.steps.slice(index + 1)));
    if (failures.length > 0) break;
  }
  // Copies, since a rig that closes knows nothing of the errors that the steps have dealt with.
  const { couldHaveMerged } = module.queue;
  const permissions = module.state.account.permissions();
  return { failures, doubts: [...doubts], warnings: [...warnings], log: outcome.log, couldHaveMerged, permissions };
}

/** Such an expectation is met or missed once the write is answered, whatever events wait. */
function isOfReplyAlone(expected: Expectation): boolean {
  return Object.keys(expected).every((key) => key === "denied" || key === "warnings");
}

function expectationsUntil(isNext: (step: Step) => boolean, later: Step[]): Expectation[] {
  const next = later.findIndex(isNext);
  return (next < 0 ? later : later.slice(0, next)).flatMap((step) => (step.action === "expect" ? step.argument : []));
}

/** With no start there are no events, so only the order of the steps tells. Objects may change without the hook. */
function isUnseen(step: Step<"expect">, steps: Step[]): boolean {
  if (isOfReplyAlone(step.argument)) return false;
  if (step.argument.objects || step.argument.absent || steps.some(({ action }) => action === "start")) return false;
  const [lastRun, index] = [steps.findLastIndex(isRunStep), steps.indexOf(step)];
  return steps.slice(lastRun + 1, index).some(({ action }) => action !== "expect");
}

/** A start that nothing is expected of may be there only to begin watching. */
function needsRun({ action }: Step, expected: Expectation[]): boolean {
  return (action === "settle" || expected.length > 0) && expected.every(({ runs }) => runs === undefined);
}

function ranNothing({ action, place }: Step): Failure {
  const cause =
    action === "start"
      ? "no binding of it runs at start-up"
      : "nothing that its bindings select and filter had changed";
  return {
    place,
    message: `${action} did not run the hook: ${cause}. Correct the steps, or if that is the point, expect "runs: 0".`,
    diff: [],
  };
}
