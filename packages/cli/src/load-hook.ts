import { statSync } from "node:fs";
import type { HookConfig, HookFunc } from "@hookrig/core";
import { loadExecutable } from "@hookrig/executable";
import { checkVariable, DEFAULT_TIMEOUT_MS, LONGEST_TIMER_MS } from "@hookrig/executable/internal";
import { InputError, readFileBytes } from "@hookrig/manifests/internal";

export interface Hook {
  config: HookConfig;
  handler: HookFunc;
}

interface HookOptions {
  /** Picks one hook of a batch executable, by name or number. */
  hook?: string | number;
  env?: Record<string, string>;
  timeoutMs?: number;
}

/** Loads a JavaScript or TypeScript module that exports `config` and `handler`, or an executable. */
export async function loadHook(path: string, options: HookOptions = {}): Promise<Hook> {
  const { hook, env = {}, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  if (!(timeoutMs > 0 && timeoutMs <= LONGEST_TIMER_MS)) {
    throw new InputError(`"timeout" must be above 0 and up to ${Math.floor(LONGEST_TIMER_MS / 3_600_000)}h.`);
  }
  if (!isModule(path)) return loadExecutable(path, options);

  if (hook !== undefined) {
    throw new InputError(
      `${path} is a module with one hook, and to pick one ("name" in a test file, or --hook) is for executables only. Leave it out.`,
    );
  }
  for (const [name, value] of Object.entries(env)) checkVariable(name, value);
  const { loadSourceHook } = await import("./source-hook/load");
  return loadSourceHook(path, { env, timeoutMs });
}

// An executable script with a `#!` line is a shell hook to the operator, whatever its extension.
function isModule(path: string): boolean {
  if (!/\.[cm]?[jt]s$/i.test(path)) return false;
  const [first, second] = readFileBytes(path);
  return !(String.fromCharCode(first ?? 0, second ?? 0) === "#!" && statSync(path).mode & 0o111);
}
