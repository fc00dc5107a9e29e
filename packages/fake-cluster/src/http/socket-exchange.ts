import type { IncomingMessage, ServerResponse } from "node:http";
import { badRequest } from "@hookrig/kube-client/internal";
import { bodyTooLarge, MAX_BODY_SIZE } from "../api/size";
import type { User } from "../auth/user";
import type { Server } from "../server";
import { failureAnswer, type HttpAnswer, isStream } from "./exchange";
import { originOf } from "./own-address";
import { route } from "./route";

/** An answer whose body is still being sent. */
export interface OpenStream {
  /** Ends it in good order. Settles when its last bytes have gone out. */
  end(): Promise<void>;
}

/** Answers one request on a socket. While its body streams, it is among `streams`. */
export async function exchange(
  server: Server,
  user: User | undefined,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  streams: Set<OpenStream>,
): Promise<void> {
  const { code, headers, body } = await answerTo(server, user, incoming).catch(failureAnswer);
  try {
    outgoing.writeHead(code, headers.flat());
    if (!isStream(body)) return void outgoing.end(body);
    if (outgoing.destroyed) return;
    const stream: OpenStream = {
      end() {
        body.cancel();
        return new Promise((resolve) => outgoing.on("close", resolve));
      },
    };
    streams.add(stream);
    outgoing.on("close", () => streams.delete(stream));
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
    if (isStream(body)) body.cancel();
  }
}

async function answerTo(server: Server, user: User | undefined, incoming: IncomingMessage): Promise<HttpAnswer> {
  const origin = originOf(incoming);
  const { method = "GET", url = "" } = incoming;
  const address = origin + url;
  if (!url.startsWith("/") || !URL.canParse(address)) throw badRequest("the target of the request is not a path");
  const headers = incoming.headers as Record<string, string | undefined>;
  const repeatedHeaders = () => incoming.headersDistinct;
  const body = await bodyOf(incoming);
  return route(server, { method, url: new URL(address), headers, repeatedHeaders, body, user, isRemote: true });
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
