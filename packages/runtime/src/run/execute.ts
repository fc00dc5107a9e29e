import type { HookOutput } from "@hookrig/core/internal";
import { toError } from "@hookrig/manifests/internal";
import { realDependencies } from "../dependencies/container";
import type { Answer } from "../process/exit";
import { operatorLogger } from "../process/logger";
import { runAsProcess } from "../process/run-as-process";
import { readInputFiles, writeOutputFiles } from "./files";
import type { Run } from "./run-handler";

/** How module-sdk starts the message of a failed run. Alerts and log searches may count on it. */
const FAILURE_PREFIX = "execute: hook reconcile func: ";

/** One run, from the operator's files to ours. Nothing is written unless all of it succeeds. */
export async function execute(
  name: string,
  timeoutMs: number,
  work: (run: Run) => Promise<HookOutput>,
): Promise<Answer> {
  const files = readInputFiles();
  const logger = operatorLogger(name);
  const start = (signal: AbortSignal) => work({ ...files, logger, signal, dc: realDependencies() });
  const output = await runAsProcess(start, { timeoutMs, logger }).catch((cause) => {
    throw new Error(FAILURE_PREFIX + toError(cause).message, { cause });
  });
  writeOutputFiles(output);
  return { code: 0 };
}
