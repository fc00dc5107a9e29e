import { FakeClock } from "@hookrig/core";
import { type Caution, type Divergence, moduleOf, type Permission } from "@hookrig/operator/internal";
import type { Hook } from "../../load-hook";
import { checkOutcome } from "../expect/check-outcome";
import { checkReply, unexpectedInReply } from "../expect/check-reply";
import { checkState } from "../expect/check-state";
import type { Failure } from "../expect/failure";
import { at } from "../format/mistake";
import { isRunStep, mayRunHook } from "../format/read-cases";
import type { Case, Place, Step, TestFile } from "../format/types";
import { Calls } from "./calls";
import { changeWorld } from "./change-world";
import { readSubmission } from "./read-submission";
import { type Outcome, outcomeOf, runHook } from "./run-hook";
import { rigFor } from "./set-up";
import { type Reply, submit } from "./submit";
import { unaskedBindings, unknownFieldsOf } from "./submit-cautions";
import { expectationsUntil, idleDoubts, isOfReplyAlone, isUnseen, needsRun, ranNothing } from "./what-steps-prove";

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
const NOT_CALLED =
  ", and the hook was not called. See that start comes first, and that its rules, selectors and matchConditions match the write";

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
  const doubt = (message: string) => doubts.push({ place, message, diff: [] });
  const onCaution = ({ kind, message }: Caution) => (kind === "doubt" ? doubt(message) : warnings.add(message));
  // `strict: false` asks for the other divergences, but a case that seeds a policy means it to count.
  const onDivergence = ({ code, message }: Divergence) => {
    if (code === "admission") warnings.add(message);
  };
  const clock = new FakeClock(testCase.now);
  const calls = new Calls(hook);
  await using rig = await rigFor(file, testCase, calls.hook, { clock, onCaution, onDivergence });
  const module = moduleOf(rig);
  let outcome: Outcome = { errors: [], excuses: [], runs: [], log: [], warnings: [] };
  let reply: Reply = { denied: undefined, warnings: [] };
  let hasRefusal = false;
  let replyNote = "";

  async function takeSubmit({ argument }: Step<"submit">, later: Step[]): Promise<Failure[]> {
    const write = readSubmission(argument, file, doubt);
    outcome = await outcomeOf(rig, calls, async () => {
      reply = await submit(write, rig);
    });
    for (const warning of outcome.warnings) warnings.add(warning);
    const expected = [
      ...expectationsUntil(mayRunHook, later).map(({ error, runs }) => ({ error, runs })),
      ...expectationsUntil(({ action }) => action === "submit", later).map(({ denied, warnings }) => ({
        denied,
        warnings,
      })),
    ];
    const problems = unexpectedInReply(reply, outcome.excuses, outcome.errors, expected);
    hasRefusal ||= reply.denied !== undefined;
    replyNote = module.webhooks && outcome.runs.length === 0 ? NOT_CALLED : "";
    unknownFieldsOf(write, module, reply, expected).forEach(doubt);
    if (problems.length === 0)
      for (const warning of unaskedBindings(write, module, { reply, outcome, expected })) warnings.add(warning);
    return problems.map((message) => ({ place, message, diff: [] }));
  }

  async function take(step: Step, later: Step[]): Promise<Failure[]> {
    if (step.action === "expect") {
      if (!isOfReplyAlone(step.argument)) module.doubts.beforeVerdict();
      module.queue.finishDeletions();
      if (isUnseen(step, testCase.steps)) doubt(UNSEEN);
      const expected = merge ? { error: step.argument.error } : step.argument;
      return [
        ...checkReply(step.argument, place, reply, replyNote),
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
  place = testCase.place;
  module.state.mode.takeDivergences().forEach(onDivergence);
  module.webhooks?.missed.atEnd(module.webhooks.hasHadReview);
  // A refusal or a policy is something to test too, and any other doubt is the likelier cause.
  const isIdle = !module.lastRun && !hasRefusal && !module.state.store.hasPolicyJudged();
  if (isIdle && failures.length + doubts.length === 0)
    idleDoubts(testCase.steps, Boolean(module.webhooks)).forEach(doubt);
  // Copies, since a rig that closes knows nothing of the errors that the steps have dealt with.
  const { couldHaveMerged } = module.queue;
  const permissions = module.state.account.permissions();
  return { failures, doubts: [...doubts], warnings: [...warnings], log: outcome.log, couldHaveMerged, permissions };
}
