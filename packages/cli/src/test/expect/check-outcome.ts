import type { Expectation, Place } from "../format/types";
import type { Outcome } from "../run/run-hook";
import { diffOf, type Failure } from "./failure";

/** Compares the error, the log and the number of runs with those of the last step that ran the hook. */
export function checkOutcome({ error, log = [], runs }: Expectation, place: Place, outcome: Outcome): Failure[] {
  const failures: Failure[] = [];
  const fail = (path: Place, message: string, expected: string, actual: string[]) =>
    failures.push({ place: [...place, ...path], message, diff: diffOf(expected.split("\n"), actual) });

  if (error) {
    // `start` and `settle` go on after an allowed failure, so they may have several errors.
    const others = outcome.errors.filter((message) => !message.includes(error));
    if (outcome.errors.length === 0) fail(["error"], "the hook did not fail", error, ["(no error)"]);
    else if (others.length > 0) fail(["error"], "the hook failed otherwise", error, others.join("\n").split("\n"));
  }
  if (runs !== undefined && runs !== outcome.runs.length) {
    fail(["runs"], "the number of runs differs", String(runs), [String(outcome.runs.length), ...outcome.runs]);
  }
  for (const [index, text] of log.entries()) {
    if (outcome.log.some((line) => line.includes(text))) continue;
    fail(["log", index], "no log line holds this text", text, outcome.log.length > 0 ? outcome.log : ["(no log)"]);
  }
  return failures;
}
