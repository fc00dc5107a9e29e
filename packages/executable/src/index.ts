export type { HookConfig, HookFunc } from "@hookrig/core";
export { type Executable, type ListedHook, listHooks, loadExecutable } from "./load";
export type { ExecutableOptions } from "./options";
