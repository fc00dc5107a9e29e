import type { KubeObject } from "@hookrig/manifests";
import type { Eventually } from "../eventually";
import type { ResourceRequest } from "./request";

/** What admission is asked about. The objects are in the version of the request, and must not be changed. */
export interface AdmissionRequest {
  /** A PUT or an apply that finds no object is a CREATE, and so are an eviction and a binding. */
  operation: "CREATE" | "UPDATE" | "DELETE";
  /** Its `warnings` reach the client. */
  request: ResourceRequest;
  /** Empty in the deletion of a collection, and until a name is generated. */
  name: string;
  /** A Namespace counts as lying in itself. */
  namespace: string;
  dryRun: boolean;
  /** Absent in a DELETE. For a subresource it may be a Scale, an Eviction or a Binding. */
  object?: KubeObject | undefined;
  /** Absent in a CREATE. */
  oldObject?: KubeObject | undefined;
  /** The options of a DELETE. Those of any other write are the request's parameters. */
  deleteOptions?: object | undefined;
}

/**
 * Has a say in a write through the API, and refuses one by throwing an ApiError. It may use the cluster meanwhile.
 * It is asked anew when a write has to start again.
 */
export interface Admission {
  /** Comes after defaults, and before the kind's rules. Gives the changed object, or nothing to leave it as it is. */
  mutate?(asked: AdmissionRequest): Eventually<KubeObject | undefined>;
  /** Comes after the kind's rules, and sees what would be stored. */
  validate?(asked: AdmissionRequest): Eventually<void>;
}
