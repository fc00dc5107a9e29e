import type {
  ApplicationHookFunc,
  DependencyContainer,
  HookConfig,
  HookFunc,
  Logger,
  ReadableValues,
} from "@hookrig/core";

export interface ModuleHook {
  /** `config.metadata.name` if absent. */
  name?: string;
  config: HookConfig;
  handler: HookFunc;
  application?: false;
}

export interface ApplicationHook {
  /** `config.metadata.name` if absent. */
  name?: string;
  config: HookConfig;
  handler: ApplicationHookFunc;
  application: true;
}

export interface ReadinessConfig {
  /** Throws while the module is not ready. */
  probeFunc: HookFunc;
  /** 15 if absent. */
  intervalInSeconds?: number;
}

export interface SettingsCheckInput {
  /** The bare settings, with no module key. */
  settings: ReadableValues;
  dc: DependencyContainer;
  logger: Logger;
  signal: AbortSignal;
}

export interface SettingsCheckResult {
  valid: boolean;
  message?: string;
  warnings?: string[];
}

export type SettingsCheck = (input: SettingsCheckInput) => SettingsCheckResult | Promise<SettingsCheckResult>;

export interface RunHooksOptions {
  hooks: readonly (ModuleHook | ApplicationHook)[];
  readiness?: ReadinessConfig;
  settingsCheck?: SettingsCheck;
  /** The longest that one run may take; ten minutes if absent. The operator itself would wait for ever. */
  timeoutMs?: number;
}
