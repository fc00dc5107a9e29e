export type {
  AdmissionRequest,
  AdmissionResponse,
  AdmissionReview,
  ApplicationHookFunc,
  ApplicationHookInput,
  ApplicationInstance,
  BindingContext,
  Clock,
  ConversionRequest,
  ConversionResponse,
  ConversionReview,
  DependencyContainer,
  HookConfig,
  HookFunc,
  HookInput,
  HTTPClient,
  Json,
  JsonObject,
  KubeList,
  KubeObject,
  KubernetesClient,
  KubernetesConfig,
  Logger,
  MetricOperation,
  RecordedOp,
  RecordedPatch,
  RegistryClient,
  RegistryImage,
  Review,
  ReviewAnswer,
  Snapshots,
  ValueResult,
} from "@hookrig/core";
export { ApiError, FakeClock, isApiError, PatchType } from "@hookrig/core";
export { loadOpenAPISchema, mergeValues, schemaDefaults } from "@hookrig/openapi-defaults";
export type {
  Change,
  Divergence,
  DivergenceCode,
  MetricSeries,
  ObjectChange,
  Run,
  RunStage,
  ValueChange,
} from "@hookrig/operator/internal";
export { formatChanges, RunError } from "@hookrig/operator/internal";
export type { RigDependencyContainer } from "./dependencies";
export { HookExecutionConfig, hookExecutionConfigInit } from "./hook-execution-config";
export type { ApplicationRigOptions, RigOptions } from "./options";
export type { RunOptions, SettleOptions } from "./run-options";
