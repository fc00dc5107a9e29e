import type { HookConfig } from "../contracts/config";

/** Which kind of executable printed a config. A TypeScript hook's config has none. */
export interface HookOrigin {
  style: "shell" | "batch";
  /** What the operator calls the hook, as in the `hook` label of its metrics. */
  name: (operator: "shell-operator" | "addon-operator") => string;
}

const ORIGIN = Symbol.for("hookrig.origin");

/** The mark is enumerable, so that it outlives `{...config}`. */
export function withOrigin(config: HookConfig, origin: HookOrigin): HookConfig {
  return { ...config, [ORIGIN]: origin } as HookConfig;
}

export function originOf(config: HookConfig): HookOrigin | undefined {
  return (config as { [ORIGIN]?: HookOrigin })[ORIGIN];
}
