// What the order of a case's steps, and its expectations, tell of whether it proves anything.
import type { Failure } from "../expect/failure";
import { isRunStep } from "../format/read-cases";
import type { Expectation, Step } from "../format/types";

const NEVER_ASKED =
  'the hook was never asked. After start, submit a write that its rules and selectors match (state and apply ask nobody), or expect an object in a version that it must convert to. If that is the point, expect "runs: 0".';
const NEVER_RAN =
  'the hook never ran, so "error: false" says nothing. Add the step run or start; or to test only the write, expect "denied: false" in its place.';

/** For a case in which the hook never ran. */
export function idleDoubts(steps: Step[], isWebhook: boolean): string[] {
  const expected = expectationsUntil(() => false, steps);
  if (expected.some(({ runs }) => runs === 0)) return [];
  if (isWebhook) return [NEVER_ASKED];
  return expected.some(({ error }) => error === false) ? [NEVER_RAN] : [];
}

/** Such an expectation is met or missed once the write is answered, whatever events wait. */
export function isOfReplyAlone(expected: Expectation): boolean {
  return Object.keys(expected).every((key) => key === "denied" || key === "warnings");
}

export function expectationsUntil(isNext: (step: Step) => boolean, later: Step[]): Expectation[] {
  const next = later.findIndex(isNext);
  return (next < 0 ? later : later.slice(0, next)).flatMap((step) => (step.action === "expect" ? step.argument : []));
}

/** With no start there are no events, so only the order of the steps tells. Objects may change without the hook. */
export function isUnseen(step: Step<"expect">, steps: Step[]): boolean {
  const { runs: _, ...others } = step.argument;
  const isOfSubmit =
    steps.slice(0, steps.indexOf(step)).findLast(({ action }) => action !== "expect")?.action === "submit";
  if (isOfReplyAlone(isOfSubmit ? others : step.argument)) return false;
  if (step.argument.objects || step.argument.absent || steps.some(({ action }) => action === "start")) return false;
  const [lastRun, index] = [steps.findLastIndex(isRunStep), steps.indexOf(step)];
  return steps.slice(lastRun + 1, index).some(({ action }) => action !== "expect");
}

/** A start that nothing is expected of may be there only to begin watching. */
export function needsRun({ action }: Step, expected: Expectation[]): boolean {
  return (action === "settle" || expected.length > 0) && expected.every(({ runs }) => runs === undefined);
}

export function ranNothing({ action, place }: Step): Failure {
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
