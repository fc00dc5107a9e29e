import { brand } from "@hookrig/manifests/internal";

export interface StatusDetails {
  name?: string;
  group?: string;
  kind?: string;
  uid?: string;
  causes?: { reason?: string; message?: string; field?: string }[];
  retryAfterSeconds?: number;
}

/** The body of a refusal by the API server. */
export interface Status {
  kind: "Status";
  apiVersion: "v1";
  metadata: { continue?: string };
  status: "Failure";
  message: string;
  reason?: string;
  details?: StatusDetails;
  code: number;
}

/** A refusal by the Kubernetes API, or `NoKindMatch` for a kind that it does not serve. */
export class ApiError extends Error {
  static {
    brand(ApiError, "ApiError");
  }
  override name = "ApiError";
  /** The HTTP status code. */
  readonly code: number;
  /** Such as `NotFound`, `AlreadyExists`, `Conflict` or `Invalid`; empty where the server gave none. */
  readonly reason: string;
  readonly status: Status;

  constructor({ code, reason, message, details }: Pick<Status, "code" | "reason" | "message" | "details">) {
    super(message);
    this.code = code;
    this.reason = reason ?? "";
    this.status = {
      kind: "Status",
      apiVersion: "v1",
      metadata: {},
      status: "Failure",
      message,
      ...(reason ? { reason } : {}),
      ...(details ? { details } : {}),
      code,
    };
  }
}

export function isApiError(error: unknown, reason?: string): error is ApiError {
  return error instanceof ApiError && (reason === undefined || error.reason === reason);
}

export function badRequest(message: string): ApiError {
  return new ApiError({ code: 400, reason: "BadRequest", message });
}

const REASONS: Record<number, string> = {
  400: "BadRequest",
  401: "Unauthorized",
  403: "Forbidden",
  404: "NotFound",
  405: "MethodNotAllowed",
  406: "NotAcceptable",
  409: "Conflict",
  410: "Gone",
  413: "RequestEntityTooLarge",
  415: "UnsupportedMediaType",
  422: "Invalid",
  429: "TooManyRequests",
  500: "InternalError",
  503: "ServiceUnavailable",
  504: "Timeout",
};

export function reasonOfCode(code: number): string | undefined {
  return REASONS[code];
}

export function codeOfReason(reason: string): number | undefined {
  const rarer: Record<string, number> = { AlreadyExists: 409, Expired: 410, ServerTimeout: 500 };
  if (Object.hasOwn(rarer, reason)) return rarer[reason];
  const code = Object.entries(REASONS).find(([, known]) => known === reason)?.[0];
  return code === undefined ? undefined : Number(code);
}
