export { ApiError, isApiError } from "./api-error";
export { type Clock, FakeClock } from "./clock";
export type {
  HTTPClient,
  KubeList,
  KubernetesClient,
  LabelSelector,
  ListQuery,
  ObjectRef,
  PropagationPolicy,
  WatchEvent,
  WatchQuery,
} from "./types";
