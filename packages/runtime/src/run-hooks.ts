import { InputError, toError } from "@hookrig/manifests/internal";
import { checkBatch } from "./batch/check-batch";
import type { RunHooksOptions } from "./batch/options";
import { checkSettings, settingsVerdict } from "./commands/check";
import { listHooks, printConfig } from "./commands/discovery";
import { probeReadiness } from "./commands/ready";
import { runHook } from "./commands/run";
import { type Answer, exitWith, onEarlyExit, reserveStream } from "./process/exit";
import { redact } from "./process/redact";

const USAGE = "hook list, hook config, hook run N, hook ready and hook check";

/** The whole `main` of a batch executable: it answers the operator's call, and ends the process. */
export async function runHooks(options: RunHooksOptions): Promise<never> {
  const args = process.argv.slice(2);
  const isCheck = args.join(" ") === "hook check";
  if (isCheck) reserveStream("stderr");
  const failure = (text: string): Answer => {
    const message = redact(text);
    return isCheck
      ? settingsVerdict({ valid: false, message })
      : { code: 1, stderr: `${JSON.stringify({ message })}\n` };
  };
  onEarlyExit(
    failure(
      "the process was ended before the hook had settled, so nothing is applied. Return or throw instead of calling process.exit.",
    ),
  );
  return exitWith(await answer(args, options).catch((error) => failure(toError(error).message)));
}

async function answer(args: string[], options: RunHooksOptions): Promise<Answer> {
  const batch = checkBatch(options);
  const call = args.join(" ");
  if (call === "hook list") return listHooks(batch);
  if (call === "hook config") return printConfig(batch);
  if (call === "hook ready") return probeReadiness(batch);
  if (call === "hook check") return checkSettings(batch);
  if (/^hook run \d+$/.test(call)) return runHook(batch, Number(args[2]));
  throw new InputError(
    call === "--config"
      ? "this is a batch hook, but it was called as a shell hook. It needs addon-operator, and a file name with no extension."
      : `unknown call ${JSON.stringify(call)}. The calls are ${USAGE}.`,
  );
}
