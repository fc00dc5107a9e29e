import type { HookConfig } from "@hookrig/core";
import type { Hook, HookStyle } from "@hookrig/core/internal";
import type { Program } from "../process/program";

export interface FoundHook {
  name: string;
  fullName: Hook["name"];
  style: Exclude<HookStyle, "typescript">;
  config: HookConfig;
  /** What a run is called with. */
  args: string[];
  /** A batch hook with no `configVersion` is told nothing in its contexts. */
  getsContexts: boolean;
  /** What the operator ignores in its config. */
  warnings: string[];
}

export interface Found {
  program: Program;
  hooks: FoundHook[];
  readiness?: FoundHook;
}
