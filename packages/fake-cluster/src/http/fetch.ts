import type { UnderlyingSource } from "node:stream/web";
import type { HTTPClient } from "@hookrig/kube-client";
import type { User } from "../auth/user";
import type { Server } from "../server";
import { type BodyStream, isStream } from "./exchange";
import { route } from "./route";

const BASE_URL = "http://localhost";
const CODES_WITHOUT_BODY = [204, 205, 304];

export function fetchOver(server: Server, user?: User): HTTPClient {
  return async (input, init) => {
    const request = new Request(typeof input === "string" ? new URL(input, BASE_URL) : input, init);
    // A Request's own signal follows the caller's only for as long as the Request is alive.
    const signal = init?.signal ?? (typeof input === "object" && "signal" in input ? input.signal : undefined);
    const sent = await sentBytes(request, init?.body);
    signal?.throwIfAborted();
    const { method, url } = request;
    const headers = { "user-agent": "node", ...Object.fromEntries(request.headers) };
    const http = { method, url: new URL(url), headers, body: sent, user };
    const { code, headers: answered, body } = await route(server, http);
    const isDropped = method === "HEAD" || CODES_WITHOUT_BODY.includes(code) || signal?.aborted;
    if (isDropped && isStream(body)) body.cancel();
    signal?.throwIfAborted();
    const content = isDropped ? null : isStream(body) ? readable(body, signal) : whole(body);
    return Object.defineProperty(new Response(content, { status: code, headers: answered }), "url", { value: url });
  };
}

// Node reads a Request or Response that was made from text through the global queueMicrotask, and spins for ever if
// a test has faked that. These two keep clear of it.
async function sentBytes(request: Request, given: unknown): Promise<Uint8Array> {
  if (typeof given === "string") return new TextEncoder().encode(given);
  return request.body ? new Uint8Array(await request.arrayBuffer()) : new Uint8Array();
}

function whole(body: string | Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    type: "bytes",
    start(controller) {
      // The stream takes the buffer over, so it gets a copy.
      if (body.length > 0)
        controller.enqueue(typeof body === "string" ? new TextEncoder().encode(body) : new Uint8Array(body));
      controller.close();
    },
  });
}

function readable(body: BodyStream, signal: AbortSignal | undefined): ReadableStream<Uint8Array> {
  let abort = () => {};
  let isOpen = true;
  const close = () => {
    isOpen = false;
    signal?.removeEventListener("abort", abort);
    body.cancel();
  };
  const source: UnderlyingSource<Uint8Array> = {
    start(controller) {
      abort = () => {
        close();
        controller.error(signal?.reason);
      };
      signal?.addEventListener("abort", abort);
    },
    async pull(controller) {
      const piece = await body.next().catch((error) => {
        close();
        throw error;
      });
      if (!isOpen) return;
      if (piece !== undefined)
        return controller.enqueue(typeof piece === "string" ? new TextEncoder().encode(piece) : piece);
      close();
      controller.close();
    },
    cancel: close,
  };
  // Nothing is read ahead, so that a watch which nobody reads keeps no timer alive.
  return new ReadableStream(source, { highWaterMark: 0 });
}
