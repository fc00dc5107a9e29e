export type {
  ApplicationDependencyContainer,
  ApplicationHookFunc,
  ApplicationHookInput,
  BindingContext,
  DependencyContainer,
  HookConfig,
  HookFunc,
  HookInput,
  Json,
  JsonObject,
  KubeObject,
  KubernetesClient,
  KubernetesConfig,
  Logger,
  ReadableValues,
  RegistryClient,
  RegistryImage,
  RegistryOptions,
  ScheduleConfig,
} from "@hookrig/core";
export { ApiError, isApiError, PatchType, parseDocuments, parseManifests } from "@hookrig/core";
export type {
  ApplicationHook,
  ModuleHook,
  ReadinessConfig,
  RunHooksOptions,
  SettingsCheck,
  SettingsCheckInput,
  SettingsCheckResult,
} from "./batch/options";
export { runHooks } from "./run-hooks";
