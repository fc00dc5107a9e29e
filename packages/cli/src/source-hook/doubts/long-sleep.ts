import { DEFAULT_RUN_LIMIT_MS } from "@hookrig/core/internal";

/** The command does not see the entry, so a test's own limit stands for a `timeoutMs` that it raises. */
export function longSleep(sleptMs: number, timeoutMs: number): string[] {
  const limitMs = Math.max(DEFAULT_RUN_LIMIT_MS, timeoutMs);
  if (sleptMs < limitMs) return [];
  return [
    `the hook slept for ${sleptMs / 1000} s in one run, and its built file fails after ${limitMs / 1000} s. If runHooks has a longer timeoutMs, give the same "timeout" under "hook" in a test file.`,
  ];
}
