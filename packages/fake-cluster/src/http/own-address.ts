import type { IncomingMessage } from "node:http";
import { ApiError } from "@hookrig/kube-client";

export const LOOPBACK_ADDRESSES = ["127.0.0.1", "::1"];

/** The names in the server's certificate. */
export const TLS_NAMES = [
  "localhost",
  "kubernetes",
  "kubernetes.default",
  "kubernetes.default.svc",
  "kubernetes.default.svc.cluster.local",
];

const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])$/;

/** Such as `http://localhost:40123`. Throws for a request that was meant for another server. */
export function originOf({ headers, socket }: IncomingMessage): string {
  const isTls = "encrypted" in socket;
  const host = headers.host?.toLowerCase() ?? "";
  const name = host.replace(/:\d{1,5}$/, "");
  const own = `${isTls ? "https" : "http"}://${host}`;
  const isOwnName = LOOPBACK.test(name) || (isTls && TLS_NAMES.includes(name));
  // A web page can make a browser call loopback, but cannot choose these two headers.
  if (isOwnName && (headers.origin?.toLowerCase() ?? own) === own) return own;
  const message = "the Host or Origin of the request is foreign: this server answers only at its own loopback address";
  throw new ApiError({ code: 403, reason: "Forbidden", message });
}
