import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { vi } from "vitest";

/**
 * Runs `work` with its timers stopped, and moves them on by `ms` once a child process has made the file `signal`.
 * A real time limit would also hit the child's start on a busy machine.
 */
export async function passingTime<T>(ms: number, signal: string, work: () => Promise<T>): Promise<T> {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  try {
    let isSettled = false;
    const result = work().finally(() => {
      isSettled = true;
    });
    const passTime = async () => {
      while (!isSettled && !existsSync(signal)) await sleep(5);
      vi.advanceTimersByTime(ms);
    };
    return (await Promise.all([result, passTime()]))[0];
  } finally {
    vi.useRealTimers();
  }
}
