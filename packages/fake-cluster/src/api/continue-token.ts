import { badRequest } from "@hookrig/kube-client/internal";

/** Where a list goes on: in the state at version `rv`, after the object whose sort key is `start`. */
export interface Continuation {
  rv: number;
  start: string;
}

export function encodeContinuation(continuation: Continuation): string {
  return Buffer.from(JSON.stringify({ v: "meta.k8s.io/v1", ...continuation })).toString("base64url");
}

export function decodeContinuation(token: string): Continuation {
  try {
    const { rv, start } = JSON.parse(Buffer.from(token, "base64url").toString());
    if (Number.isSafeInteger(rv) && typeof start === "string") return { rv, start };
  } catch {
    // Refused below.
  }
  throw badRequest("invalid continue token: continue key is not valid");
}
