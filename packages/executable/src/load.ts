import type { ApplicationHookInput, HookConfig, HookFunc, HookInput } from "@hookrig/core";
import { pairOf } from "@hookrig/core/internal";
import { discover } from "./discovery/discover";
import type { FoundHook } from "./discovery/found";
import { pickHook } from "./discovery/pick-hook";
import { type ExecutableOptions, readOptions } from "./options";
import type { Program } from "./process/program";
import { executableHook } from "./run/run-executable";
import { runOnInput } from "./without-rig/run-on-input";

const CALL_OPTIONS: (keyof ExecutableOptions)[] = ["env", "timeoutMs", "mounts", "inCluster"];

export interface Executable {
  config: HookConfig;
  /** Runs the file once. It serves a module's rig and an application's alike. */
  handler: HookFunc<HookInput | ApplicationHookInput>;
}

export interface ListedHook {
  /** Its number in a batch; 0 for a shell hook. */
  index: number;
  name: string;
  config: HookConfig;
}

/** Asks a bash, Python or Go hook for its config, as the operator would, and gives it as a hook for a rig. */
export async function loadExecutable(path: string | URL, options: ExecutableOptions = {}): Promise<Executable> {
  const found = await discover(path, readOptions(options, ["hook", ...CALL_OPTIONS], "loadExecutable"));
  return toExecutable(found.program, pickHook(found, options.hook));
}

/** The numbered hooks of a batch, or the one hook that a shell hook is. */
export async function listHooks(
  path: string | URL,
  options: Omit<ExecutableOptions, "hook"> = {},
): Promise<ListedHook[]> {
  const { program, hooks } = await discover(path, readOptions(options, CALL_OPTIONS, "listHooks"));
  return hooks.map((hook, index) => ({ index, name: hook.name, config: toExecutable(program, hook).config }));
}

function toExecutable(program: Program, hook: FoundHook): Executable {
  return pairOf(executableHook(program, hook), runOnInput);
}
