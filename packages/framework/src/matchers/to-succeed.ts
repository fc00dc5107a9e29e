import { moduleOf } from "@hookrig/operator/internal";
import { errorLines, lastError, logLines } from "./last-run";
import { receivedRig, refuseArguments } from "./received";
import { report } from "./report";
import type { Verdict } from "./types";

export function toSucceed(received: unknown, ...args: unknown[]): Verdict {
  const rig = receivedRig("toSucceed", received, { needsRun: true });
  if (args.length > 0) refuseArguments("toSucceed() with no arguments, and check hookError() for the message", args);
  const error = lastError(rig);
  if (!error) moduleOf(rig).doubts.afterCheckOfSuccess();
  return {
    pass: !error,
    message: () =>
      error
        ? report("Expected the hook to succeed, but it failed.", errorLines(error), logLines(rig))
        : report("Expected the hook to fail, but it succeeded.", logLines(rig)),
  };
}
