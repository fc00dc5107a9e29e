import type { Server as HttpServer, RequestListener } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { badRequest } from "@hookrig/kube-client/internal";
import { makeServingCertificate } from "./certificates";
import { LOOPBACK_ADDRESSES, TLS_NAMES } from "./own-address";

/**
 * What turns connections into requests. Node's HTTP servers are handed their connections and never listen: one that
 * does starts an interval, which may be a fake one, and then `runAllTimers` never ends.
 */
export interface Transport {
  scheme: "http" | "https";
  accept(socket: Socket): void;
  certificateAuthority?: string;
}

// Clients keep idle connections for longer than Node does, and one that closes under a request fails it.
const HTTP_OPTIONS = { keepAliveTimeout: 0, requireHostHeader: false };
const TLS_HANDSHAKE = 0x16;

export function plainTransport(onRequest: RequestListener): Transport {
  const http = process.getBuiltinModule("node:http").createServer(HTTP_OPTIONS, onRequest);
  refusingMalformed(http);
  return { scheme: "http", accept: (socket) => http.emit("connection", socket) };
}

export function tlsTransport(onRequest: RequestListener): Transport {
  const { authority, cert, key } = makeServingCertificate(TLS_NAMES, LOOPBACK_ADDRESSES);
  const https = process.getBuiltinModule("node:https").createServer({ ...HTTP_OPTIONS, cert, key }, onRequest);
  // Nothing can be said to a client whose handshake has failed.
  refusingMalformed(https).prependListener("tlsClientError", (_, socket) => socket.destroy());
  // Node would only hang up on plain HTTP, so the first byte is looked at before TLS gets the connection.
  const accept = (socket: Socket) => {
    // TLS takes this setting over, and would stay half open after a client has left in the handshake.
    socket.allowHalfOpen = false;
    socket.on("error", () => {});
    socket.once("data", (start: Buffer) => {
      if (start[0] !== TLS_HANDSHAKE) return refuse(socket, "this port speaks TLS: use https://, not http://");
      socket.pause().unshift(start);
      https.emit("connection", socket);
    });
  };
  return { scheme: "https", accept, certificateAuthority: authority };
}

function refusingMalformed<T extends HttpServer>(http: T): T {
  const refuseMalformed = (socket: Duplex, cause: string) => refuse(socket, `malformed HTTP request: ${cause}`);
  http.on("clientError", ({ message }, socket) => refuseMalformed(socket, message));
  // Left to Node, these two would get no Status.
  http.on("checkExpectation", ({ socket }) => refuseMalformed(socket, "the Expect header can only be 100-continue"));
  http.on("connect", (_, socket) => {
    // The socket is no longer the server's: nothing else would handle its errors, or close it.
    socket.on("error", () => {}).on("finish", () => socket.destroy());
    refuseMalformed(socket, "this server is no proxy");
  });
  return http;
}

function refuse(socket: Duplex, message: string): void {
  if (!socket.writable) return void socket.destroy();
  const body = JSON.stringify(badRequest(message).status);
  const headers = `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\nConnection: close`;
  socket.end(`HTTP/1.1 400 Bad Request\r\n${headers}\r\n\r\n${body}`);
}
