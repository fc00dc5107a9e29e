export type {
  AdmissionRequest,
  AdmissionResponse,
  AdmissionReview,
  Clock,
  ConversionRequest,
  ConversionResponse,
  ConversionReview,
  KubeList,
  KubernetesClient,
  LabelSelector,
  ListQuery,
  ObjectRef,
  Review,
  ReviewAnswer,
  WatchEvent,
  WatchQuery,
} from "@hookrig/kube-client";
export { ApiError, FakeClock, isApiError } from "@hookrig/kube-client";
export type { KubeObject } from "@hookrig/manifests";
export type { WebhookHandler, WebhookService } from "./admission/services";
export type { Identity } from "./auth/user";
export { FakeCluster, type FakeClusterOptions } from "./fake-cluster";
export type { FaultMatch, FaultStatus } from "./faults";
export type { PathHandler } from "./http/handlers";
export type { ListeningCluster, ListenOptions } from "./http/listen";
export type { ShortCRD } from "./registry/short-form";
export type { RecordedRequest } from "./request-log";
export type { CRDSource } from "./seeding/install";
export type { ClusterState } from "./seeding/read-state";
