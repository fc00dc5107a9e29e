export type {
  Clock,
  KubeList,
  KubeObject,
  KubernetesClient,
  LabelSelector,
  ListQuery,
  ObjectRef,
  WatchEvent,
  WatchQuery,
} from "@hookrig/core";
export { ApiError, FakeClock, isApiError } from "@hookrig/core";
export { FakeCluster, type FakeClusterOptions } from "./fake-cluster";
export type { FaultMatch, FaultStatus } from "./faults";
export type { PathHandler } from "./http/handlers";
export type { ListeningCluster, ListenOptions } from "./http/listen";
export type { ShortCRD } from "./registry/short-form";
export type { RecordedRequest } from "./request-log";
export type { CRDSource } from "./seeding/install";
export type { ClusterState } from "./seeding/read-state";
