import { InputError } from "@hookrig/manifests/internal";
import type { Batch } from "../batch/check-batch";
import type { Answer } from "../process/exit";
import { execute } from "../run/execute";
import { runHandler } from "../run/run-handler";

export function runHook({ hooks, timeoutMs }: Batch, index: number): Promise<Answer> {
  const hook = hooks[index];
  if (!hook) throw new InputError(`there is no hook number ${index}. They go from 0 to ${hooks.length - 1}.`);
  return execute(hook.name, timeoutMs, (run) => runHandler(hook, run));
}
