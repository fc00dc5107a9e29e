import { AsyncLocalStorage } from "node:async_hooks";
import type { HookProcess, Output } from "./hook-process";

/** What the hooks of one command share. */
export interface Pool {
  /** Takes what they print by themselves. */
  output: Output;
  /** A process that is as good as new. */
  idle?: HookProcess | undefined;
}

const pools = new AsyncLocalStorage<Pool>();
const outsideCommands: Pool = {
  output: { out: (text) => process.stdout.write(text), err: (text) => process.stderr.write(text) },
};
let poolsInUse = 0;

/** The source hooks that `work` runs print to `output`, and their process ends with it. */
export async function withHookProcesses<T>(output: Output, work: () => Promise<T>): Promise<T> {
  const pool: Pool = { output };
  poolsInUse++;
  try {
    return await pools.run(pool, work);
  } finally {
    await pool.idle?.end();
    // Until then, it slows each promise of the caller's.
    if (--poolsInUse === 0) pools.disable();
  }
}

export function currentPool(): Pool {
  return pools.getStore() ?? outsideCommands;
}
