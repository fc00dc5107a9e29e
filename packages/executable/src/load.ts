import type { ApplicationHookInput, HookConfig, HookFunc, HookInput } from "@hookrig/core";
import { discover } from "./discovery/discover";
import { pickHook } from "./discovery/pick-hook";
import { type ExecutableOptions, readOptions } from "./options";
import { createHandler } from "./run/handler";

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
  const found = await discover(path, readOptions(options, ["hook", "env", "timeoutMs"], "loadExecutable"));
  const hook = pickHook(found, options.hook);
  return { config: hook.config, handler: createHandler(found.program, hook) };
}

/** The numbered hooks of a batch, or the one hook that a shell hook is. */
export async function listHooks(
  path: string | URL,
  options: Omit<ExecutableOptions, "hook"> = {},
): Promise<ListedHook[]> {
  const { hooks } = await discover(path, readOptions(options, ["env", "timeoutMs"], "listHooks"));
  return hooks.map(({ name, config }, index) => ({ index, name, config }));
}
