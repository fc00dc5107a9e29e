import type { IncomingMessage, ServerResponse } from "node:http";
import { ApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import { bodyTooLarge, MAX_BODY_SIZE } from "../api/size";
import type { Server } from "../server";
import { type BodyStream, failureAnswer, type HttpAnswer, isStream } from "./exchange";
import { route } from "./route";

const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** Answers one request on a socket. While its body streams, that body is among `streams`. */
export async function exchange(
  server: Server,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  streams: Set<BodyStream>,
): Promise<void> {
  const { code, headers, body } = await answerTo(server, incoming).catch(failureAnswer);
  try {
    outgoing.writeHead(code, headers.flat());
    if (!isStream(body)) return void outgoing.end(body);
    streams.add(body);
    outgoing.on("close", body.cancel).flushHeaders();
    while (!outgoing.destroyed && !incoming.socket.destroyed) {
      const piece = await body.next();
      if (piece === undefined) break;
      if (!outgoing.write(piece)) await drained(outgoing);
    }
    outgoing.end();
  } catch {
    // The status line has gone out, so breaking the connection is the only way left to tell of a failure.
    outgoing.destroy();
  } finally {
    if (isStream(body)) {
      body.cancel();
      streams.delete(body);
    }
  }
}

async function answerTo(server: Server, incoming: IncomingMessage): Promise<HttpAnswer> {
  const { host = "", origin } = incoming.headers;
  // A web page can make a browser call loopback, but cannot choose these two headers.
  if (!LOOPBACK.test(host) || (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`)) {
    const message =
      "the Host or Origin of the request is foreign: this server answers only at its own loopback address";
    throw new ApiError({ code: 403, reason: "Forbidden", message });
  }
  const { method = "GET", url = "" } = incoming;
  const address = `http://${host}${url}`;
  if (!url.startsWith("/") || !URL.canParse(address)) throw badRequest("the target of the request is not a path");
  const headers = incoming.headers as Record<string, string | undefined>;
  return route(server, { method, url: new URL(address), headers, body: await bodyOf(incoming) });
}

/** Past the limit the rest is read and dropped, so that a client that is still sending gets its answer. */
function bodyOf(incoming: IncomingMessage): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    incoming.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_BODY_SIZE) chunks.push(chunk);
      else reject(bodyTooLarge());
    });
    incoming.on("end", () => resolve(Buffer.concat(chunks))).on("error", reject);
  });
}

function drained(outgoing: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    if (outgoing.destroyed) return resolve();
    const done = () => {
      outgoing.off("drain", done).off("close", done);
      resolve();
    };
    outgoing.on("drain", done).on("close", done);
  });
}
