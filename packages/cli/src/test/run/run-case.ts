import type { Permission } from "@hookrig/operator/internal";
import type { Hook } from "../../load-hook";
import type { Failure } from "../expect/failure";
import { Mistake } from "../format/mistake";
import type { Case, TestFile } from "../format/types";
import { takeSteps } from "./take-steps";

interface Verdict {
  failures: Failure[];
  warnings: string[];
  log: string[];
  permissions: Permission[];
}

const MERGED =
  "this fails only when waiting events are merged into one run, as the operator merges them under load. Either the hook does not read every binding context, or the case counts on one run for each event. The step `settle: {merge: true}` merges from the first.";

/** Runs a case, and again with its events merged if that could differ. What version 2 fails on, version 1 warns of. */
export async function runCase(file: TestFile, testCase: Case, hook: Hook): Promise<Verdict> {
  const plain = await takeSteps(file, testCase, hook, { merge: false });
  const { failures, doubts, warnings, log, couldHaveMerged } = plain;
  const merged = couldHaveMerged && failures.length === 0 ? await runMerged(file, testCase, hook) : undefined;
  const unproven = [...doubts, ...(merged?.failures ?? [])];
  const permissions = [...plain.permissions, ...(merged?.permissions ?? [])];
  if (file.version > 1) {
    const shownLog = merged?.failures.length ? merged.log : log;
    return { failures: [...unproven, ...failures], warnings, log: shownLog, permissions };
  }
  const said = unproven.map(({ place, message }) => `${file.where(place)}: ${message} (An error in version 2.)`);
  return { failures, warnings: [...said, ...warnings], log, permissions };
}

async function runMerged(file: TestFile, testCase: Case, hook: Hook): Promise<Omit<Verdict, "warnings">> {
  const { failures, log, permissions } = await takeSteps(file, testCase, hook, { merge: true }).catch(
    (error: unknown) => {
      // A later step may patch or delete an object that the merged run did not make.
      if (!(error instanceof Mistake)) throw error;
      return { failures: [{ place: error.place, message: error.message, diff: [] }], log: [], permissions: [] };
    },
  );
  const [first] = failures;
  return { failures: first ? [{ place: first.place, message: MERGED, diff: [] }, ...failures] : [], log, permissions };
}
