import type { JsonObject, KubeObject } from "@hookrig/manifests";

type GroupVersion = { group?: string; version?: string };
type Status = {
  metadata?: JsonObject;
  status?: string;
  message?: string;
  reason?: string;
  code?: number;
  details?: object;
};

/** A write, as the API server describes it to a webhook. The operator insists on none of these keys. */
export type AdmissionRequest = {
  uid?: string;
  kind?: GroupVersion & { kind?: string };
  resource?: GroupVersion & { resource?: string };
  subResource?: string;
  requestKind?: GroupVersion & { kind?: string };
  requestResource?: GroupVersion & { resource?: string };
  requestSubResource?: string;
  name?: string;
  namespace?: string;
  /** `CREATE`, `UPDATE`, `DELETE` or `CONNECT`. */
  operation?: string;
  userInfo?: { username?: string; uid?: string; groups?: string[]; extra?: Record<string, string[]> };
  object?: object | null;
  oldObject?: object | null;
  dryRun?: boolean;
  options?: object | null;
};

export type AdmissionResponse = {
  uid: string;
  allowed: boolean;
  /** Only in a denial. */
  status?: Status;
  /** A JSON Patch, in base64. */
  patch?: string;
  patchType?: "JSONPatch";
  warnings?: string[];
  auditAnnotations?: Record<string, string>;
};

export type ConversionRequest = {
  uid?: string;
  /** With its group, as in `example.com/v1`. */
  desiredAPIVersion: string;
  objects: object[] | null;
};

export type ConversionResponse = {
  uid: string;
  convertedObjects?: KubeObject[] | null;
  result: Status & { status: "Success" | "Failure" };
};

/** An AdmissionReview or a ConversionReview that asks. */
export type Review<Request> = { apiVersion?: string; kind?: string; request: Request };

/** The review that answers. It repeats the `apiVersion` and `kind` of the one that asked. */
export type ReviewAnswer<Response> = { apiVersion?: string; kind?: string; response: Response };

/** `Request` as the API server sends it: with the keys `Sure` too, and with `Exact` for its looser ones. */
type Sent<Request, Sure extends keyof Request, Exact> = Omit<Request, keyof Exact> &
  Required<Pick<Request, Sure>> &
  Exact;

/** What the API server sends to an admission webhook. */
export type AdmissionReview = {
  apiVersion: string;
  kind: "AdmissionReview";
  request: Sent<
    AdmissionRequest,
    "uid" | "kind" | "resource" | "requestKind" | "requestResource" | "userInfo" | "dryRun",
    { operation: "CREATE" | "UPDATE" | "DELETE" | "CONNECT"; object: KubeObject | null; oldObject: KubeObject | null }
  >;
};

/** What the API server sends to a conversion webhook. */
export type ConversionReview = {
  apiVersion: string;
  kind: "ConversionReview";
  request: Sent<ConversionRequest, "uid", { objects: KubeObject[] }>;
};
