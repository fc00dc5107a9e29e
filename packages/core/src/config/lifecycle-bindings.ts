import type { HookConfig } from "../contracts/config";

/** Our key for each step of a module's life, and the operator's name for it. */
export const LIFECYCLE_BINDINGS = {
  onStartup: "onStartup",
  onBeforeHelm: "beforeHelm",
  onAfterHelm: "afterHelm",
  onBeforeDeleteHelm: "beforeDeleteHelm",
  onAfterDeleteHelm: "afterDeleteHelm",
} as const;

export type LifecycleKey = keyof typeof LIFECYCLE_BINDINGS;

const LIFECYCLE_KEYS = Object.keys(LIFECYCLE_BINDINGS) as LifecycleKey[];

/** The steps that a config asks for, in the order of a module's life. */
export function lifecycleSteps(config: HookConfig): LifecycleKey[] {
  return LIFECYCLE_KEYS.filter((key) => config[key]);
}
