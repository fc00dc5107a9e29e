/** Our key for each step of a module's life, and the operator's name for it. */
export const LIFECYCLE_BINDINGS = {
  onStartup: "onStartup",
  onBeforeHelm: "beforeHelm",
  onAfterHelm: "afterHelm",
  onBeforeDeleteHelm: "beforeDeleteHelm",
  onAfterDeleteHelm: "afterDeleteHelm",
} as const;

export type LifecycleKey = keyof typeof LIFECYCLE_BINDINGS;
