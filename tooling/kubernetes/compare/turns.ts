import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Runs `work` while no other process does so with the same lock file. */
export async function inTurn(lockFile: string, signal: AbortSignal, work: () => Promise<void>): Promise<void> {
  while (!takes(lockFile)) await sleep(20 + Math.random() * 60, null, { signal });
  try {
    await work();
  } finally {
    rmSync(lockFile, { force: true });
  }
  // Lets a waiting run have its turn.
  await sleep(50);
}

function takes(lockFile: string): boolean {
  try {
    writeFileSync(lockFile, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
  try {
    const holder = Number(readFileSync(lockFile, "utf8"));
    // Signal 0 only asks whether the process is there.
    if (holder > 0) process.kill(holder, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") rmSync(lockFile, { force: true });
  }
  return false;
}
