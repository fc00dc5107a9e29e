import { type ApiError, isApiError } from "@hookrig/kube-client";
import { toError } from "@hookrig/manifests/internal";
import type { User } from "../auth/user";

/** An HTTP request, from a socket or from `fetch`. */
export interface HttpRequest {
  method: string;
  url: URL;
  /** By lower-case name. */
  headers: Readonly<Record<string, string | undefined>>;
  /** Over a socket, where a header may come several times: the values of each, not joined. */
  repeatedHeaders?: () => Readonly<Record<string, string[] | undefined>>;
  body: Uint8Array;
  /** The identity of the listener or the `fetch` that it came by. */
  user?: User | undefined;
  /** Set where the client may be in another process. */
  isRemote?: true;
}

/** A body that comes in pieces. `next` gives undefined at its end. */
export interface BodyStream {
  next(): Promise<string | Uint8Array | undefined>;
  cancel(): void;
}

export interface HttpAnswer {
  code: number;
  headers: [name: string, value: string][];
  body: string | Uint8Array | BodyStream;
}

export function isStream(body: HttpAnswer["body"]): body is BodyStream {
  return typeof body === "object" && "cancel" in body;
}

export function answerWith(code: number, contentType: string, body: HttpAnswer["body"]): HttpAnswer {
  return {
    code,
    headers: [
      ["content-type", contentType],
      ["cache-control", "no-cache, private"],
    ],
    body,
  };
}

export function jsonAnswer(code: number, body: unknown, contentType = "application/json"): HttpAnswer {
  return answerWith(code, contentType, `${JSON.stringify(body)}\n`);
}

/** Whatever was thrown, as a Status. */
export function failureAnswer(error: unknown): HttpAnswer {
  if (isApiError(error)) return jsonAnswer(error.code, error.status);
  const message = `Internal error occurred: ${toError(error).message}`;
  const status: ApiError["status"] = {
    kind: "Status",
    apiVersion: "v1",
    metadata: {},
    status: "Failure",
    message,
    reason: "InternalError",
    code: 500,
  };
  return jsonAnswer(500, status);
}
