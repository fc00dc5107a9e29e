import { statSync } from "node:fs";
import type { HookConfig, HookFunc } from "@hookrig/core";
import { type ExecutableOptions, loadExecutable } from "@hookrig/executable";
import { LONGEST_TIMER_MS, readOptions } from "@hookrig/executable/internal";
import { InputError, readFileBytes } from "@hookrig/manifests/internal";

export interface Hook {
  config: HookConfig;
  handler: HookFunc;
}

/** Loads a JavaScript or TypeScript module that exports `config` and `handler`, or an executable. */
export async function loadHook(path: string, options: ExecutableOptions = {}): Promise<Hook> {
  const { hook, timeoutMs } = options;
  if (timeoutMs !== undefined && !(timeoutMs > 0 && timeoutMs <= LONGEST_TIMER_MS)) {
    throw new InputError(`"timeout" must be above 0 and up to ${Math.floor(LONGEST_TIMER_MS / 3_600_000)}h.`);
  }
  if (!isModule(path)) return loadExecutable(path, options);

  if (hook !== undefined) {
    throw new InputError(
      `${path} is a module with one hook, and to pick one ("name" in a test file, or --hook) is for executables only. Leave it out.`,
    );
  }
  const { loadSourceHook } = await import("./source-hook/load");
  return loadSourceHook(path, readOptions(options, ["hook", "env", "timeoutMs", "mounts", "inCluster"], path));
}

// An executable script with a `#!` line is a shell hook to the operator, whatever its extension.
function isModule(path: string): boolean {
  if (!/\.[cm]?[jt]s$/i.test(path)) return false;
  const [first, second] = readFileBytes(path);
  return !(String.fromCharCode(first ?? 0, second ?? 0) === "#!" && statSync(path).mode & 0o111);
}
