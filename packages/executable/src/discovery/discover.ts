import { basename } from "node:path";
import { InputError, toPath } from "@hookrig/manifests/internal";
import { listsHooks, type PrintedBatch, readBatchConfig } from "@hookrig/protocol/internal";
import type { CallOptions } from "../options";
import { cureFor } from "../pod/cure";
import { withoutCluster } from "../process/no-cluster";
import { describeFailure, invoke, type Program, succeeded } from "../process/program";
import { withScratch } from "../process/scratch";
import type { Exit } from "../process/spawn";
import { checkFile } from "./check-file";
import { enabledScriptError } from "./enabled-script";
import type { Found } from "./found";
import { belowHooksFolder, whySkipped } from "./hooks-folder";
import { batchHooks, shellHook } from "./read-hooks";

type Ask = (...args: string[]) => Promise<Exit>;

/** Finds the hooks in a file by addon-operator's rules. To shell-operator, every file is a shell hook. */
export async function discover(given: string | URL, options: CallOptions): Promise<Found> {
  const path = toPath(given);
  const program = { ...options, path, label: typeof given === "string" ? given : path };
  checkFile(program);
  const skipped = whySkipped(belowHooksFolder(path));
  if (skipped) throw ignored(program, skipped);

  return withoutCluster("a hook has no cluster while it is asked for its config", async (refuser) => {
    const cluster = { kubeconfig: refuser.kubeconfig, pod: program.inCluster ? refuser.pod() : undefined };
    const answers: Exit[] = [];
    const ask: Ask = async (...args) => {
      const inOwnFolder = args[0] === "--config";
      const answer = await withScratch((scratch) => invoke(program, { args, scratch, cluster, inOwnFolder }));
      answers.push(answer);
      return answer;
    };
    try {
      return await discoverByName(program, ask);
    } catch (error) {
      if (!(error instanceof InputError) || answers.length === 0) throw error;
      const cure = cureFor(answers, program);
      throw (
        enabledScriptError(program, answers, error) ??
        (cure ? new InputError(error.message + cure, { cause: error }) : error)
      );
    }
  });
}

function discoverByName(program: Program, ask: Ask): Promise<Found> {
  if (!basename(program.path).includes(".")) return discoverBatch(program, ask);
  const isScript = /\.(?:sh|bash|py)$/.test(program.path);
  const hint = isScript ? "" : "\nIf this is a batch, drop its extension: that makes it a shell hook.";
  return discoverShell(program, ask, hint);
}

async function discoverBatch(program: Program, ask: Ask): Promise<Found> {
  const answer = await ask("hook", "config");
  const printed = readAnswer(answer, program);
  // A shell hook takes these arguments for a run. If that hung once, there is no need to wait for it again.
  const list = answer.stopped ? answer : await ask("hook", "list");
  const isListed = succeeded(list) && listsHooks(list.stdout);
  if (typeof printed === "string") {
    if (isListed) throw new InputError(`${program.label} hook config: ${printed}\nThe operator would stop the module.`);
    return discoverShell(program, ask, `\nIt is no batch either, since for "hook config" ${printed}`);
  }
  if (isListed) return batchHooks(program, printed);
  const fault = succeeded(list)
    ? `printed ${JSON.stringify(list.stdout.slice(0, 80))}.`
    : describeFailure(list, program);
  throw ignored(program, `"hook list" must exit 0 and print "Found N items", with N above 0, but it ${fault}`);
}

/** The config, or a sentence on why it is unusable. */
function readAnswer(answer: Exit, program: Program): PrintedBatch | string {
  if (!succeeded(answer)) return `it ${describeFailure(answer, program)}`;
  try {
    return readBatchConfig(answer.stdout);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

async function discoverShell(program: Program, ask: Ask, whyNoBatch: string): Promise<Found> {
  const answer = await ask("--config");
  if (succeeded(answer)) return shellHook(program, answer.stdout);
  throw new InputError(`${program.label} --config ${describeFailure(answer, program)}${whyNoBatch}`);
}

function ignored({ label }: Program, reason: string): InputError {
  return new InputError(`${label}: the operator would ignore this file in silence: ${reason}`);
}
