export type {
  BindingContext,
  Clock,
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
  ListQuery,
  Logger,
  MetricsCollector,
  ObjectRef,
  PatchableValues,
  PatchCollector,
  RecordedPatch,
  RegistryClient,
  RegistryImage,
  Snapshots,
  ValueResult,
  WatchEvent,
} from "@hookrig/core";
export { ApiError, FakeClock, isApiError, nopLogger, valueResult } from "@hookrig/core";
export { anything, type Matcher, satisfying } from "./arguments/matchers";
export type { HTTPClientMock } from "./collaborators/create-mock";
export type { Expectation, MethodMock, Mock, MockCall } from "./expectations/types";
export { MockController, type MockInput } from "./mock-controller";
