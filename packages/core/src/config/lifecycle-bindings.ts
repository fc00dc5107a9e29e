import type { HookConfig } from "../contracts/config";

/** Our key for each step of a module's life, and the operator's name for it. */
export const LIFECYCLE_BINDINGS = {
  onStartup: "onStartup",
  onBeforeHelm: "beforeHelm",
  onAfterHelm: "afterHelm",
  onBeforeDeleteHelm: "beforeDeleteHelm",
  onAfterDeleteHelm: "afterDeleteHelm",
  onBeforeAll: "beforeAll",
  onAfterAll: "afterAll",
} as const;

export type LifecycleKey = keyof typeof LIFECYCLE_BINDINGS;

/** The steps of global hooks. A batch has no words for them: the operator takes these Helm steps in their place. */
export const GLOBAL_STEPS = [
  ["onBeforeAll", "onBeforeHelm"],
  ["onAfterAll", "onAfterHelm"],
] as const;

export function isGlobalStep(key: LifecycleKey): boolean {
  return key === "onBeforeAll" || key === "onAfterAll";
}

export function isHelmStep(key: LifecycleKey): boolean {
  return key !== "onStartup" && !isGlobalStep(key);
}

const LIFECYCLE_KEYS = Object.keys(LIFECYCLE_BINDINGS) as LifecycleKey[];

/** The steps that a config asks for, in the order of a module's life. */
export function lifecycleSteps(config: HookConfig): LifecycleKey[] {
  return LIFECYCLE_KEYS.filter((key) => config[key]);
}
