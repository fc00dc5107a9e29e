import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { vi } from "vitest";
import * as manifests from "../packages/manifests/src/internal";

/**
 * Runs `work` with its time limits of `ms` held, and lets them run out once a child process has made the file `signal`.
 * A real time limit would also hit the child's start on a busy machine.
 */
export async function passingTime<T>(ms: number, signal: string, work: () => Promise<T>): Promise<T> {
  const { afterRealTime } = manifests;
  const held = new Set<() => void>();
  const spy = vi.spyOn(manifests, "afterRealTime").mockImplementation((delay, callback, options) => {
    if (delay !== ms) return afterRealTime(delay, callback, options);
    held.add(callback);
    return () => void held.delete(callback);
  });
  try {
    let isSettled = false;
    const result = work().finally(() => {
      isSettled = true;
    });
    const passTime = async () => {
      while (!isSettled && !existsSync(signal)) await sleep(5);
      for (const callback of [...held]) callback();
    };
    return (await Promise.all([result, passTime()]))[0];
  } finally {
    spy.mockRestore();
  }
}
