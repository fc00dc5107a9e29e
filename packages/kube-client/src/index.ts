export { ApiError, isApiError } from "./api-error";
export { type Clock, FakeClock } from "./clock";
export type {
  AdmissionRequest,
  AdmissionResponse,
  AdmissionReview,
  ConversionRequest,
  ConversionResponse,
  ConversionReview,
  Review,
  ReviewAnswer,
} from "./reviews";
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
