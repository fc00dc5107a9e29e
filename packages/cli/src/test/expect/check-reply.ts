import type { Expectation, Place } from "../format/types";
import type { Reply } from "../run/submit";
import { diffOf, type Failure } from "./failure";

/** Compares the refusal and the warnings with those of the latest `submit`. The `note` tells why there was no refusal. */
export function checkReply({ denied, warnings }: Expectation, place: Place, reply: Reply, note = ""): Failure[] {
  const failures: Failure[] = [];
  const fail = (path: Place, message: string, expected: string, actual: string[]) =>
    failures.push({ place: [...place, ...path], message, diff: diffOf(expected.split("\n"), actual) });

  if (denied && reply.denied === undefined) fail(["denied"], `the write was not refused${note}`, denied, ["(allowed)"]);
  else if (denied && !reply.denied?.includes(denied))
    fail(["denied"], "the write was refused otherwise", denied, refusalLines(reply));
  if (warnings?.length === 0 && reply.warnings.length > 0)
    fail(["warnings"], "the write got warnings", "(no warnings)", reply.warnings);
  for (const [index, text] of (warnings ?? []).entries()) {
    if (reply.warnings.some((warning) => warning.includes(text))) continue;
    const actual = reply.warnings.length > 0 ? reply.warnings : ["(no warnings)"];
    fail(["warnings", index], "no warning holds this text", text, actual);
  }
  return failures;
}

/** A refusal has to be expected. So has a hook's failure, which could otherwise pass for its denial. */
export function unexpectedInReply(
  reply: Reply,
  excuses: string[],
  errors: string[],
  expected: Expectation[],
): string[] {
  const denials = expected.flatMap(({ denied }) => denied || []);
  const forbids = (key: "denied" | "error") => expected.some((each) => each[key] === false);
  const namesFailure = denials.some((text) => excuses.some((excuse) => excuse.includes(text) || text.includes(excuse)));
  const expectsError = expected.some(({ error }) => error);
  const problems: string[] = [];
  if (errors.length > 0 && (forbids("error") || !(expectsError || namesFailure)))
    problems.push(...errors.map((error) => `the hook failed: ${error}`));
  const isExpected = denials.length > 0 || (expectsError && errors.length > 0);
  if (reply.denied !== undefined && (forbids("denied") || !isExpected))
    problems.push(`the write was refused: ${refusalLines(reply).join("\n")}`);
  return problems;
}

function refusalLines({ denied = "", cure }: Reply): string[] {
  return [...denied.split("\n"), ...(cure ? [cure] : [])];
}
