import type { Hook } from "@hookrig/core/internal";
import type { Monitor } from "../snapshots/monitor";
import type { HookPlan } from "./plan";

/** What the operator keeps for one hook of a module. */
export interface InstalledHook {
  port: Hook;
  plan: HookPlan;
  /** One for each kubernetes binding. */
  monitors: readonly Monitor[];
}
