import { type HookConfig, HookExecutionConfig, type HookFunc, type RigOptions } from "@hookrig/framework";
import { matchers } from "@hookrig/framework/matchers";
import { expect } from "vitest";

expect.extend(matchers);

/** A strict rig for one hook, with this module's name, schemas and CRDs. */
export function rigFor({ config, handler }: { config: HookConfig; handler: HookFunc }, options?: RigOptions) {
  return new HookExecutionConfig(config, handler, {
    moduleDir: new URL("..", import.meta.url),
    strict: true,
    ...options,
  });
}
