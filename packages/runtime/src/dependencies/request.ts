import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import { InputError, toError } from "@hookrig/manifests/internal";

/** PEM texts, and the name to expect in the server's certificate if it is not the URL's. */
export interface TlsSettings {
  ca?: string | string[];
  cert?: string;
  key?: string;
  servername?: string;
}

export interface Outgoing {
  method?: string;
  headers: Record<string, string>;
  body?: string;
  signal?: AbortSignal;
}

/** An API server gives up on a request after a minute. */
const ANSWER_TIMEOUT_MS = 90_000;
const BODILESS = [204, 205, 304];

/** A `fetch` that takes a private CA and a client certificate, as the global one cannot. It follows no redirect. */
export async function request(url: URL, outgoing: Outgoing, tls: TlsSettings): Promise<Response> {
  const answer = await send(url, outgoing, tls).catch((cause) => {
    const { message, code } = toError(cause) as NodeJS.ErrnoException;
    throw new InputError(`the request to ${url.origin} failed: ${message.trim() || code}`, { cause });
  });
  const status = answer.statusCode ?? 502;
  const headers = Object.entries(answer.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const body = BODILESS.includes(status) ? void answer.resume() : (Readable.toWeb(answer) as ReadableStream);
  return new Response(body, { status, headers });
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

function send(url: URL, { body, ...options }: Outgoing, tls: TlsSettings): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const http = process.getBuiltinModule(
      url.protocol === "http:" ? "node:http" : "node:https",
    ) as typeof import("node:https");
    // Stated outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn the check off.
    const pending = http.request(url, { ...options, ...tls, rejectUnauthorized: true });
    const timer = setTimeout(
      () => pending.destroy(new Error(`no answer in ${ANSWER_TIMEOUT_MS / 1000} s`)),
      ANSWER_TIMEOUT_MS,
    ).unref();
    pending.on("error", reject).on("close", () => clearTimeout(timer));
    pending.on("response", (answer) => {
      clearTimeout(timer);
      resolve(answer);
    });
    pending.end(body);
  });
}
