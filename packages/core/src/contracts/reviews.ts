import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";

type GroupVersion = { group?: string; version?: string };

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
  status?: { metadata: JsonObject; message?: string; code: number };
  /** A JSON Patch, in base64. */
  patch?: string;
  patchType?: "JSONPatch";
  warnings?: string[];
};

export type ConversionRequest = {
  uid?: string;
  /** With its group, as in `example.com/v1`. */
  desiredAPIVersion: string;
  objects: object[] | null;
};

export type ConversionResponse = {
  uid: string;
  convertedObjects: KubeObject[] | null;
  result: { metadata: JsonObject; status: "Success" | "Failure"; message?: string };
};

/** An AdmissionReview or a ConversionReview that asks. */
export type Review<Request> = { apiVersion?: string; kind?: string; request: Request };

/** The review that answers. It repeats the `apiVersion` and `kind` of the one that asked. */
export type ReviewAnswer<Response> = { apiVersion?: string; kind?: string; response: Response };

/** What a hook wrote to its response files. A file that it left empty has no key. */
export interface HookAnswer {
  admission?: { allowed?: boolean; message?: string; warnings?: string[]; patch?: string };
  conversion?: { failedMessage?: string; convertedObjects?: Json[] };
}
